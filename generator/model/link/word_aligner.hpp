// The front of a lenient monitor: each data lane finds its own word boundary.
#pragma once

#include <array>
#include <cstdint>

#include "model/link/deserializer.hpp"

namespace tfpgen::model {

// Lanes are paired with lane 0's nearest word, so they may be up to half a word apart.
class WordAligner {
 public:
  // True once every lane has its boundary.
  bool push(const LineBits& bits);

  [[nodiscard]] const Symbols& symbols() const { return symbols_; }
  [[nodiscard]] bool has_boundary(int lane) const { return finders_[lane].offset().has_value(); }
  [[nodiscard]] int skew_bits() const;  // between the earliest lane and the latest

 private:
  std::array<std::uint64_t, data_lanes> windows_{};  // four words, the newest on top
  std::array<BoundaryFinder, data_lanes> finders_;
  std::array<int, data_lanes> shifts_{};
  Symbols symbols_{};
  bool locked_ = false;
};

}  // namespace tfpgen::model
