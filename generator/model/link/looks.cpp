#include "model/link/looks.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

namespace tfpgen::model {
namespace {

// Whether `is_plain` holds for a quarter more of the picture once it is mended.
template <typename Test, typename Mend>
bool gets_plainer(const Frame& frame, const Test& is_plain, const Mend& mended) {
  const auto gain = std::ranges::count_if(frame.pixels, is_plain, mended) -
                    std::ranges::count_if(frame.pixels, is_plain);
  return 4 * gain > std::ssize(frame.pixels);
}

std::uint32_t other_way_round(std::uint32_t rgb) { return (rgb & 0xFFF) << 12 | rgb >> 12; }

// A small step that changes a colour's upper nibble. Gradients have many, and swapped ones few.
bool has_carry(std::uint32_t one, std::uint32_t other) {
  return std::ranges::any_of(std::array{0, 8, 16}, [=](int shift) {
    const auto from = static_cast<int>(one >> shift & 0xFF);
    const auto to = static_cast<int>(other >> shift & 0xFF);
    return from / 16 != to / 16 && std::abs(from - to) <= 4;
  });
}

}  // namespace

bool blue_looks_crossed(const Frame& frame) {
  return gets_plainer(
      frame, [](std::uint32_t rgb) { return (rgb & 0xF) == 0 || (rgb & 0xFF) % 0x11 == 0; },
      [](std::uint32_t rgb) { return rgb ^ 0xFE; });
}

bool halves_look_swapped(const Frame& frame) {
  const auto& pixels = frame.pixels;
  const auto width = static_cast<std::size_t>(frame.width);
  std::int64_t as_shown = 0;
  std::int64_t mended = 0;
  for (std::size_t at = width; at < pixels.size(); ++at) {
    for (const std::uint32_t neighbour : {pixels[at - 1], pixels[at - width]}) {
      if (neighbour == pixels[at]) continue;
      if (has_carry(neighbour, pixels[at])) ++as_shown;
      if (has_carry(other_way_round(neighbour), other_way_round(pixels[at]))) ++mended;
    }
  }
  const auto has_four_bits = [](std::uint32_t rgb) {
    return (rgb & 0x0F0F0F) == 0 || ((rgb >> 4 ^ rgb) & 0x0F0F0F) == 0;
  };
  return mended > 4 * as_shown + frame.width || gets_plainer(frame, has_four_bits, other_way_round);
}

}  // namespace tfpgen::model
