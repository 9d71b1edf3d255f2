#include "model/receiver/edid.hpp"

#include <algorithm>
#include <numeric>

#include "model/wording.hpp"

namespace tfpgen::model::rx {
namespace {

constexpr std::array<std::uint8_t, 8> edid_header{0, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0};
constexpr int version = 18, video_input = 20, established = 35, standard = 38, detailed = 54,
              extension_count = 126;
constexpr int descriptor_bytes = 18;

struct VesaMode {
  int width;
  int height;
  int hertz;
  double megahertz;
};

// The established timings, from the top bit of their first byte; then others that have a code.
constexpr int established_modes = 17;
constexpr std::array<VesaMode, 29> vesa_modes{
    {{720, 400, 70, 28.32},    {720, 400, 88, 35.5},   {640, 480, 60, 25.175},
     {640, 480, 67, 30.24},    {640, 480, 72, 31.5},   {640, 480, 75, 31.5},
     {800, 600, 56, 36},       {800, 600, 60, 40},     {800, 600, 72, 50},
     {800, 600, 75, 49.5},     {832, 624, 75, 57.284}, {1024, 768, 87, 44.9},
     {1024, 768, 60, 65},      {1024, 768, 70, 75},    {1024, 768, 75, 78.75},
     {1280, 1024, 75, 135},    {1152, 870, 75, 100},   {640, 480, 85, 36},
     {800, 600, 85, 56.25},    {1024, 768, 85, 94.5},  {1280, 720, 60, 74.25},
     {1280, 800, 60, 83.5},    {1280, 960, 60, 108},   {1280, 1024, 60, 108},
     {1440, 900, 60, 106.5},   {1600, 900, 60, 108},   {1600, 1200, 60, 162},
     {1680, 1050, 60, 146.25}, {1920, 1080, 60, 148.5}}};

std::string size_text(int width, int height) {
  return std::to_string(width) + "x" + std::to_string(height);
}

Timing detailed_timing(const std::uint8_t* at) {
  const auto axis = [](int active, int blanking, int front, int sync, bool positive) {
    return Axis{active, front, sync, blanking - front - sync, positive};
  };
  Timing timing{axis(at[2] | (at[4] >> 4) << 8, at[3] | (at[4] & 15) << 8,
                     at[8] | (at[11] >> 6) << 8, at[9] | (at[11] >> 4 & 3) << 8, (at[17] & 2) != 0),
                axis(at[5] | (at[7] >> 4) << 8, at[6] | (at[7] & 15) << 8,
                     at[10] >> 4 | (at[11] >> 2 & 3) << 4, (at[10] & 15) | (at[11] & 3) << 4,
                     (at[17] & 4) != 0),
                (at[17] & 0x80) != 0};
  if (timing.interlaced) timing.vertical.active *= 2;
  return timing;
}

std::optional<std::string> block_fault(const EdidBytes& bytes, bool is_hdmi) {
  if (!std::equal(edid_header.begin(), edid_header.end(), bytes.begin())) {
    return "it does not start with 00 FF FF FF FF FF FF 00";
  }
  if (const unsigned sum = std::accumulate(bytes.begin(), bytes.end(), 0U) % 256; sum != 0) {
    return "its bytes sum to " + hex(sum, 2) + ", so the checksum is wrong";
  }
  if (is_hdmi) {
    if (bytes[version] != 1 || bytes[version + 1] != 3) return "it is not version 1.3";
    if (bytes[video_input] != 0x80) return "it is not for a digital input";
    if (bytes[extension_count] != 1) return "it does not promise one extension block";
  } else {
    if (bytes[version] != 1 || bytes[version + 1] != 4) return "it is not version 1.4";
    if ((bytes[video_input] & 0x8F) != 0x81) return "it is not for a DVI input";
    if (bytes[extension_count] != 0) return "it promises an extension block";
  }
  if (bytes[detailed] == 0 && bytes[detailed + 1] == 0) return "it has no preferred timing";
  return std::nullopt;
}

void add_standard_timing(const std::uint8_t* at, Edid& edid) {
  if (at[0] == 1 && at[1] == 1) return;
  constexpr std::array<std::pair<int, int>, 4> shapes{{{16, 10}, {4, 3}, {5, 4}, {16, 9}}};
  const auto [across, down] = shapes.at(at[1] >> 6);
  const int width = (at[0] + 31) * 8;
  const int height = width * down / across;
  const auto* const mode = std::ranges::find_if(vesa_modes, [&](const VesaMode& known) {
    return known.width == width && known.height == height && known.hertz == (at[1] & 63) + 60;
  });
  if (mode != vesa_modes.end()) {
    edid.modes.push_back({size_text(width, height), mode->megahertz});
  } else {
    edid.fault = "its standard timing for " + size_text(width, height) + " has no known clock";
  }
}

void add_descriptors(const EdidBytes& bytes, int from, Edid& edid) {
  for (int at = from; at + descriptor_bytes < std::ssize(bytes); at += descriptor_bytes) {
    const int clock = bytes[at] | bytes[at + 1] << 8;
    if (clock == 0) continue;
    const Timing timing = detailed_timing(&bytes[at]);
    edid.modes.push_back(
        {size_text(timing.horizontal.active, timing.vertical.active), clock / 100.0});
  }
}

std::optional<std::string> read_extension(const EdidBytes& bytes, Edid& edid) {
  constexpr int audio_tag = 1, video_tag = 2, vendor_tag = 3, extended_tag = 7;
  if (std::accumulate(bytes.begin(), bytes.end(), 0U) % 256 != 0) {
    return "its extension's checksum is wrong";
  }
  const int end = bytes[2];
  if (bytes[0] != 2 || bytes[1] != 3 || end < 4 || end > 127) return "its extension is not CTA-861";
  if ((bytes[3] & 0x30) != 0) return "it offers YCbCr";
  if ((bytes[3] & 0x40) != 0) return "it offers sound";
  bool says_hdmi = false;
  for (int at = 4; at < end; at += 1 + (bytes[at] & 31)) {
    const int tag = bytes[at] >> 5;
    const int length = bytes[at] & 31;
    if (at + length >= end) return "a data block runs past the last";
    const std::uint8_t* data = &bytes[at + 1];
    if (tag == audio_tag) return "it offers sound";
    if (tag == video_tag) edid.vics.insert(edid.vics.end(), data, data + length);
    if (tag == extended_tag && length >= 2 && data[0] == 0 && (data[1] & 0x40) != 0) {
      return "it offers a choice of range";
    }
    if (tag != vendor_tag || length < 5 || data[0] != 3 || data[1] != 0x0C || data[2] != 0)
      continue;
    if (length > 5 && (data[5] & 0x78) != 0) return "it offers deep colour";
    says_hdmi = true;
  }
  if (!says_hdmi) return "it does not say HDMI";
  add_descriptors(bytes, end, edid);
  return std::nullopt;
}

}  // namespace

Edid read_edid(const EdidBytes& bytes, const std::optional<EdidBytes>& extension) {
  Edid edid{block_fault(bytes, extension.has_value())};
  if (edid.fault) return edid;
  edid.preferred = detailed_timing(&bytes[detailed]);
  add_descriptors(bytes, detailed, edid);
  if (extension) edid.fault = read_extension(*extension, edid);
  for (int index = 0; index < established_modes; ++index) {
    if ((bytes[established + index / 8] << index % 8 & 0x80) == 0) continue;
    const VesaMode& mode = vesa_modes.at(index);
    edid.modes.push_back({size_text(mode.width, mode.height), mode.megahertz});
  }
  for (int at = standard; at < detailed; at += 2) add_standard_timing(&bytes[at], edid);
  return edid;
}

}  // namespace tfpgen::model::rx
