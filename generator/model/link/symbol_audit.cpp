#include "model/link/symbol_audit.hpp"

#include <algorithm>
#include <cstdlib>

namespace tfpgen::model {

std::optional<int> SymbolAudit::push(const Symbols& symbols) {
  const bool blank = decode_control(symbols[0]).has_value();
  ++(blank ? blanks_ : pixels_);
  for (int index = 0; index < data_lanes; ++index) {
    Lane& lane = lanes_[index];
    const auto token = decode_control(symbols[index]);
    if (token.has_value() != blank) return index;
    if (token) {
      lane.c0_high += *token & 1;
      lane.token_changes += last_token_[index] >= 0 && last_token_[index] != *token ? 1 : 0;
      last_token_[index] = *token;
      disparity_[index] = 0;
      continue;
    }
    lane.odd_symbols += is_data_symbol(symbols[index]) ? 0 : 1;
    disparity_[index] += symbol_disparity(symbols[index]);
    lane.worst_disparity = std::max(lane.worst_disparity, std::abs(disparity_[index]));
  }
  return std::nullopt;
}

}  // namespace tfpgen::model
