// EDIDs of our own making.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <utility>
#include <vector>

namespace tfpgen::test {

inline void put_bytes(std::string& edid, std::size_t at, std::initializer_list<int> bytes) {
  for (const int byte : bytes) edid.at(at++) = static_cast<char>(byte);
}

inline std::string with_checksums(std::string edid) {
  for (std::size_t block = 0; block < edid.size(); block += 128) {
    unsigned sum = 0;
    for (std::size_t at = block; at < block + 127; ++at) sum += static_cast<std::uint8_t>(edid[at]);
    edid[block + 127] = static_cast<char>(-sum);
  }
  return edid;
}

// "Panel" prefers "32.5 800 840 968 1056 480 482 484 508 -hsync +vsync", and lists 640x480@60.
inline std::string panel_edid() {
  std::string edid(128, 0);
  put_bytes(edid, 0, {0, 255, 255, 255, 255, 255, 255, 0, 0x50, 0xD0});
  put_bytes(edid, 18, {1, 3, 0x80, 0, 0, 120, 0x0A});
  put_bytes(edid, 35, {0x20});
  edid.replace(38, 16, 16, 1);
  put_bytes(
      edid, 54,
      {0xB2, 0x0C, 0x20, 0x00, 0x31, 0xE0, 0x1C, 0x10, 0x28, 0x80, 0x22, 0, 0, 0, 0, 0, 0, 0x1C});
  put_bytes(edid, 72, {0, 0, 0, 0xFC, 0, 'P', 'a', 'n', 'e', 'l', '\n'});
  put_bytes(edid, 90, {0, 0, 0, 0x10});
  put_bytes(edid, 108, {0, 0, 0, 0x10});
  return with_checksums(edid);
}

// An HDMI set that prefers 1920x1080@60, and lists modes in every way that tfpgen reads.
inline std::string television_edid() {
  std::string edid = panel_edid() + std::string(128, 0);
  put_bytes(edid, 35, {0x3F, 0xFF, 0x80, 0x81, 0x80, 0x71, 0x40, 0xA9, 0xC0, 0xD1, 0x00});
  put_bytes(
      edid, 54,
      {0x02, 0x3A, 0x80, 0x18, 0x71, 0x38, 0x2D, 0x40, 0x58, 0x2C, 0x45, 0, 0, 0, 0, 0, 0, 0x1E});
  put_bytes(edid, 77, {'T', 'V', '\n'});
  put_bytes(edid, 90, {0, 0, 0, 0xF7, 0, 10, 0x18, 0x88, 0x60, 0x40, 0x02});
  put_bytes(edid, 108, {0, 0, 0, 0xFA, 0, 0x81, 0xCF, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 10});
  put_bytes(edid, 126, {1});
  put_bytes(edid, 128, {2, 3, 17, 0, 0x46, 0x90, 4, 19, 6, 34, 97, 0x65, 0x03, 0x0C, 0, 0x10, 0});
  put_bytes(
      edid, 145,
      {0x01, 0x1D, 0x80, 0x18, 0x71, 0x1C, 0x16, 0x20, 0x58, 0x2C, 0x25, 0, 0, 0, 0, 0, 0, 0x9E});
  return with_checksums(edid);
}

// The panel, with extension blocks that start with these bytes.
inline std::string extended_edid(std::initializer_list<std::initializer_list<int>> blocks) {
  std::string edid = panel_edid();
  edid[126] = static_cast<char>(blocks.size());
  for (const auto& block : blocks) {
    edid.append(128, 0);
    put_bytes(edid, edid.size() - 128, block);
  }
  return with_checksums(edid);
}

// EDIDs, each with what it says of the link.
inline std::vector<std::pair<std::string, std::string>> edids_and_links() {
  std::string last = extended_edid({{2, 3, 127, 0}});
  put_bytes(last, 249, {0x65, 3, 12, 0, 16, 0});
  return {
      {panel_edid(), "dvi"},
      {television_edid(), "hdmi"},
      {with_checksums(last), "hdmi"},
      {extended_edid({{2, 3, 10, 0x40, 0x65, 3, 12, 0, 16, 0}}), "hdmi+audio"},
      {extended_edid({{2, 3, 14, 0xB0, 0x65, 3, 12, 0, 16, 0, 0x23, 9, 7, 7}}), "hdmi+audio"},
      {extended_edid({{2, 4, 14, 0, 0, 0xE2, 0, 0x40, 0x65, 3, 12, 0, 16, 0}}), "hdmi+range"},
      {extended_edid({{2, 3, 13, 0x40, 0x65, 3, 12, 0, 16, 0, 0xE2, 0, 0x4F}}), "hdmi+audio+range"},
      // QY and not QS; another extended tag; a block too short for QS.
      {extended_edid(
           {{2, 3, 19, 0, 0x65, 3, 12, 0, 16, 0, 0xE2, 0, 0x80, 0xE2, 5, 0x40, 0xE1, 0, 0x40}}),
       "hdmi"},
      // A DisplayPort monitor with speakers.
      {extended_edid({{2, 3, 11, 0x40, 0x23, 9, 7, 7, 0xE2, 0, 0x40}}), "dvi"},
      // HDMI's bytes as another block's payload, under another tag, and past the data blocks.
      {extended_edid({{2, 3, 11, 0, 0x46, 0x65, 3, 12, 0, 16, 0}}), "dvi"},
      {extended_edid({{2, 3, 10, 0, 0x45, 3, 12, 0, 16, 0}}), "dvi"},
      {extended_edid({{2, 3, 4, 0, 0x65, 3, 12, 0, 16, 0}}), "dvi"},
      // Cut off, too short, and other vendors'.
      {extended_edid({{2, 3, 9, 0, 0x65, 3, 12, 0, 16, 0}}), "dvi"},
      {extended_edid({{2, 3, 9, 0, 0x64, 3, 12, 0, 16}}), "dvi"},
      {extended_edid(
           {{2, 3, 22, 0, 0x65, 2, 12, 0, 0, 0, 0x65, 3, 13, 0, 0, 0, 0x65, 3, 12, 1, 0, 0}}),
       "dvi"},
      // An old revision, an offset beyond the block, and no CTA block.
      {extended_edid({{2, 2, 10, 0, 0x65, 3, 12, 0, 16, 0}}), "dvi"},
      {extended_edid({{2, 3, 138, 0, 0x65, 3, 12, 0, 16, 0}}), "dvi"},
      {extended_edid({{0x70, 3, 10, 0, 0x65, 3, 12, 0, 16, 0}}), "dvi"},
      // Behind a block map.
      {extended_edid({{0xF0, 2, 2, 0x40}, {2, 3, 10, 0, 0x65, 3, 12, 0, 16, 0}}), "hdmi"},
      {extended_edid({{0xF0}, {2, 1, 0, 0x40}, {2, 3, 10, 0, 0x65, 3, 12, 0, 16, 0}, {0x70}}),
       "hdmi+audio"},
  };
}

}  // namespace tfpgen::test
