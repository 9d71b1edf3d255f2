#include "model/link/hdmi_filter.hpp"

#include <algorithm>

namespace tfpgen::model {
namespace {

constexpr std::array<Symbol, 16> terc4 = {0x29C, 0x263, 0x2E4, 0x2E2, 0x171, 0x11E, 0x18E, 0x13C,
                                          0x2CC, 0x139, 0x19C, 0x2C6, 0x28E, 0x271, 0x163, 0x2C3};
constexpr Symbol island_guard = 0x133;
constexpr Symbols video_guard = {0x2CC, 0x133, 0x2CC};

}  // namespace

Symbols HdmiFilter::push(const Symbols& symbols) {
  if (decode_control(symbols[0])) {
    last_control_ = symbols;
    guards_ = 0;
    in_island_ = false;
    return symbols;
  }
  if (last_control_[1] != control_tokens[1]) return symbols;
  const auto* const nibble = std::ranges::find(terc4, symbols[0]);
  in_island_ = nibble != terc4.end() &&
               (in_island_ || (last_control_[2] == control_tokens[1] &&
                               symbols[1] == island_guard && symbols[2] == island_guard));
  if (in_island_) {
    last_control_[0] = control_tokens[(nibble - terc4.begin()) & 3];
  } else if (last_control_[2] != control_tokens[0] || symbols != video_guard || ++guards_ > 2) {
    last_control_[1] = 0;
    return symbols;
  }
  is_hdmi_ = true;
  return {last_control_[0], control_tokens[0], control_tokens[0]};
}

}  // namespace tfpgen::model
