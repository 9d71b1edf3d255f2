#include "model/link/looks.hpp"

#include <algorithm>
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

int distance(std::uint32_t one, std::uint32_t other) {
  int sum = 0;
  for (const int shift : {0, 8, 16})
    sum +=
        std::abs(static_cast<int>(one >> shift & 0xFF) - static_cast<int>(other >> shift & 0xFF));
  return sum;
}

}  // namespace

bool blue_looks_crossed(const Frame& frame) {
  return gets_plainer(
      frame, [](std::uint32_t rgb) { return (rgb & 0xF) == 0 || (rgb & 0xFF) % 0x11 == 0; },
      [](std::uint32_t rgb) { return rgb ^ 0xFE; });
}

bool halves_look_swapped(const Frame& frame) {
  std::int64_t as_shown = 0;
  std::int64_t mended = 0;
  for (std::size_t at = 1; at < frame.pixels.size(); ++at) {
    as_shown += distance(frame.pixels[at - 1], frame.pixels[at]);
    mended += distance(other_way_round(frame.pixels[at - 1]), other_way_round(frame.pixels[at]));
  }
  const auto repeats_nibbles = [](std::uint32_t rgb) { return ((rgb >> 4 ^ rgb) & 0x0F0F0F) == 0; };
  return as_shown > 4 * mended || gets_plainer(frame, repeats_nibbles, other_way_round);
}

}  // namespace tfpgen::model
