#pragma once

#include "model/chip_types.hpp"

namespace tfpgen::check::whole {

// On 12 wires, tells from the ends of the lines whether the chip pairs halves of different pixels.
// A host changes DE with a pixel's first half, so then DE changes between the two that are paired.
class HalfOrder {
 public:
  enum class Verdict { right, doubtful, wrong };

  // The bus at the edge that the chip takes first, and at the other.
  void push(model::BusWord first, model::BusWord second) {
    const model::Video early = model::from_bus(first);
    const model::Video late = model::from_bus(second);
    if (early.de == late.de) return;
    const auto has_colour = [](const model::Video& half) { return (half.rgb & 0xFFF) != 0; };
    End& end = late.de ? start_ : finish_;
    end.is_split = true;
    end.colour_with_de |= has_colour(late.de ? late : early);
    end.colour_without_de |= has_colour(late.de ? early : late);
  }

  // DE alone may be half a clock out and do no harm, so it takes colour that starts and stops with
  // it.
  [[nodiscard]] Verdict verdict() const {
    if (start_.follows_de() && finish_.follows_de()) return Verdict::wrong;
    const bool colour_fits_chip = !start_.colour_with_de && finish_.colour_without_de;
    return start_.is_split && !colour_fits_chip ? Verdict::doubtful : Verdict::right;
  }

 private:
  struct End {
    bool is_split = false;
    bool colour_with_de = false;
    bool colour_without_de = false;

    [[nodiscard]] bool follows_de() const { return colour_with_de && !colour_without_de; }
  };

  End start_;
  End finish_;
};

}  // namespace tfpgen::check::whole
