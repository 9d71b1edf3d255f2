// EDIDs of our own making.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>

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

}  // namespace tfpgen::test
