#include "model/link/word_aligner.hpp"

#include <algorithm>

namespace tfpgen::model {

bool WordAligner::push(const LineBits& bits) {
  for (int lane = 0; lane < data_lanes; ++lane) {
    windows_[lane] = windows_[lane] >> symbol_bits | std::uint64_t{bits[lane]} << 3 * symbol_bits;
    if (!locked_) finders_[lane].push(windows_[lane] >> 2 * symbol_bits);
  }
  if (!locked_) {
    if (!has_boundary(0) || !has_boundary(1) || !has_boundary(2)) return false;
    locked_ = true;
    const int first = *finders_[0].offset();
    for (int lane = 0; lane < data_lanes; ++lane) {
      const int later = (*finders_[lane].offset() - first + 14) % symbol_bits - 4;
      shifts_[lane] = symbol_bits + first + later;
    }
  }
  for (int lane = 0; lane < data_lanes; ++lane)
    symbols_[lane] = windows_[lane] >> shifts_[lane] & symbol_mask;
  return true;
}

int WordAligner::skew_bits() const { return std::ranges::max(shifts_) - std::ranges::min(shifts_); }

}  // namespace tfpgen::model
