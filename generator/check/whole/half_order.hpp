#pragma once

#include <utility>

#include "model/chip_types.hpp"

namespace tfpgen::check::whole {

// On 12 wires, tells whether the chip pairs halves of different pixels. There are two signs: a host
// changes DE with a pixel's first half, and a new colour changes both halves of one pixel.
class HalfOrder {
 public:
  enum class Verdict { right, de_splits, colour_splits, wrong };

  // The bus at the edge that the chip takes first, and at the other.
  void push(model::BusWord first, model::BusWord second) {
    const model::Video early = model::from_bus(first);
    const model::Video late = model::from_bus(second);
    count_changes(early.rgb, late.rgb);
    if (early.de == late.de) return;
    const auto has_colour = [](const model::Video& half) { return (half.rgb & 0xFFF) != 0; };
    End& end = late.de ? start_ : finish_;
    end.is_split = true;
    end.colour_with_de |= has_colour(late.de ? late : early);
    end.colour_without_de |= has_colour(late.de ? early : late);
  }

  // DE alone may be half a clock out and do no harm, so it takes the colour too.
  [[nodiscard]] Verdict verdict() const {
    if (start_.follows_de() && finish_.follows_de()) return Verdict::wrong;
    if (outnumbers(across_pairs_, within_pairs_))
      return start_.is_split ? Verdict::wrong : Verdict::colour_splits;
    const bool colour_fits_chip = outnumbers(within_pairs_, across_pairs_) ||
                                  (!start_.colour_with_de && finish_.colour_without_de);
    return start_.is_split && !colour_fits_chip ? Verdict::de_splits : Verdict::right;
  }

  // The upper 12 wires carry pixels, and not the steady bits of CFG.
  [[nodiscard]] bool upper_wires_move() const { return outnumbers(upper_changes_, 0); }

 private:
  struct End {
    bool is_split = false;
    bool colour_with_de = false;
    bool colour_without_de = false;

    [[nodiscard]] bool follows_de() const { return colour_with_de && !colour_without_de; }
  };

  static bool outnumbers(std::int64_t many, std::int64_t few) { return many > 8 * few + 32; }

  void count_changes(std::uint32_t early, std::uint32_t late) {
    const std::uint32_t in_early = early ^ std::exchange(early_, early);
    const std::uint32_t in_late = late ^ std::exchange(late_, late);
    if (in_early >> 12 != 0) ++upper_changes_;
    changes_ = changes_ << 2 | ((in_early & 0xFFF) != 0 ? 2 : 0) | ((in_late & 0xFFF) != 0 ? 1 : 0);
    constexpr unsigned two_in_a_row = 0b0110;
    if ((changes_ >> 1 & 0xF) == two_in_a_row) ++within_pairs_;
    if ((changes_ & 0xF) == two_in_a_row) ++across_pairs_;
  }

  End start_;
  End finish_;
  std::uint32_t early_ = 0;
  std::uint32_t late_ = 0;
  unsigned changes_ = 0;  // a bit for each half, the newest lowest
  std::int64_t within_pairs_ = 0;
  std::int64_t across_pairs_ = 0;
  std::int64_t upper_changes_ = 0;
};

}  // namespace tfpgen::check::whole
