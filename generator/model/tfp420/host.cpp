#include "model/tfp420/host.hpp"

#include <algorithm>
#include <array>
#include <cstddef>

#include "model/tfp420/colour.hpp"
#include "model/tfp420/format.hpp"

namespace tfpgen::model::tfp420 {
namespace {

constexpr BusWord data_byte = 0x0FF;
constexpr BusWord twelve_wires = 0xFFF;
constexpr BusWord timing_wires = to_bus({.de = true, .hsync = true, .vsync = true});

// The component bit on each wire, from DATA[11] of one half to DATA[0] of the other.
constexpr std::array<int, 24> scattered_bits = {23, 22, 21, 20, 19, 15, 14, 13, 18, 17, 16, 9,
                                                12, 11, 10, 7,  6,  5,  4,  3,  8,  2,  1,  0};

std::uint32_t scatter(std::uint32_t components) {
  std::uint32_t wires = 0;
  for (const int bit : scattered_bits) wires = wires << 1 | (components >> bit & 1);
  return wires;
}

void drive(BusWord& word, BusWord wires, BusWord levels) {
  word = (word & ~wires) | (levels & wires);
}

// BT.656 keeps 00 and FF for its codes.
std::uint32_t unreserved(std::uint32_t byte) { return std::clamp(byte & 0xFFU, 1U, 254U); }

std::uint32_t code_byte(const Marks& marks) {
  if (marks.code_byte < 3) return marks.code_byte == 0 ? 0xFF : 0x00;
  const unsigned f = marks.second_field ? 1 : 0;
  const unsigned v = marks.blank_line ? 1 : 0;
  const unsigned h = marks.ends_video ? 1 : 0;
  return 0x80 | f << 6 | v << 5 | h << 4 | (v ^ h) << 3 | (f ^ h) << 2 | (f ^ v) << 1 | (f ^ v ^ h);
}

}  // namespace

BusWords HostBus::pack(const Video& video, const Marks& marks, int format_code,
                       std::uint64_t noise) {
  BusWords words{static_cast<BusWord>(noise) & (twelve_wires | timing_wires),
                 static_cast<BusWord>(noise >> 32) & (twelve_wires | timing_wires)};
  const bool swapped = is_swapped(format_code);
  const unsigned phase = x_ % group_clocks(format_code);
  x_ = video.de ? x_ + 1 : 0;
  if (phase == 0) leading_ = video.rgb;

  if (video.de && is_444(format_code)) {
    const std::uint32_t both = is_scattered(format_code) ? scatter(video.rgb) : video.rgb;
    drive(words.rise, twelve_wires, swapped ? both : both >> 12);
    drive(words.fall, twelve_wires, swapped ? both >> 12 : both);
  } else if (video.de) {
    const std::uint32_t chroma = (phase == 0) == swapped ? leading_ >> 16 : leading_;
    const std::uint32_t luma = video.rgb >> 8;
    if (is_two_edge_422(format_code)) {
      drive(words.rise, data_byte, chroma);
      drive(words.fall, data_byte, luma);
    } else {
      drive(words.rise, data_byte, phase % 2 == 0 ? chroma : luma);
    }
  }

  if (is_embedded(format_code)) {
    drive(words.rise, data_byte, marks.code_byte >= 0 ? code_byte(marks) : unreserved(words.rise));
  } else {
    drive(words.rise, timing_wires, to_bus(video));
  }
  return words;
}

std::vector<std::uint32_t> shown_through(std::vector<std::uint32_t> components, int width,
                                         Format format) {
  std::vector<std::uint32_t> shown(components.size());
  if (is_reserved(format.code)) return shown;
  if (is_embedded(format.code)) {
    for (std::uint32_t& pixel : components) {
      pixel = join(unreserved(pixel >> 16), unreserved(pixel >> 8), unreserved(pixel));
    }
  }
  const int group = static_cast<int>(group_clocks(format.code));
  for (std::size_t row = 0; row < shown.size(); row += width) {
    for (int x = 0; x < width; ++x) {
      const std::uint32_t chroma = components[row + x - x % group];
      const std::uint32_t luma = components[row + (group == 4 ? std::min(x | 1, width - 1) : x)];
      shown[row + x] = to_rgb(join(chroma >> 16, luma >> 8, chroma), format);
    }
  }
  return shown;
}

}  // namespace tfpgen::model::tfp420
