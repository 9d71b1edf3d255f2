// Counts how far a link's symbols are from the standard's, where a monitor would go on decoding.
#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "model/link/tmds.hpp"

namespace tfpgen::model {

class SymbolAudit {
 public:
  struct Lane {
    std::int64_t odd_symbols = 0;  // pixels that no DVI encoder sends
    int worst_disparity = 0;       // within a line, without its sign
    std::int64_t c0_high = 0;      // clocks of blanking
    std::int64_t token_changes = 0;
  };

  // The first lane that disagrees with lane 0 about DE, if any.
  std::optional<int> push(const Symbols& symbols);

  [[nodiscard]] const Lane& lane(int index) const { return lanes_[index]; }
  [[nodiscard]] std::int64_t pixels() const { return pixels_; }

  // Crossing a pair inverts C0, which lanes 1 and 2 keep low but for HDMI's preambles.
  [[nodiscard]] bool looks_crossed(int index) const {
    return index != 0 && 4 * lanes_[index].c0_high > 3 * blanks_;
  }

 private:
  std::array<Lane, data_lanes> lanes_{};
  std::array<int, data_lanes> disparity_{};
  std::array<int, data_lanes> last_token_{-1, -1, -1};
  std::int64_t pixels_ = 0;
  std::int64_t blanks_ = 0;
};

}  // namespace tfpgen::model
