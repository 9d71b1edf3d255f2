#include "model/link/deserializer.hpp"

#include "model/wording.hpp"

namespace tfpgen::model {
namespace {

// A window holds two groups of ten bits. The newest whole symbol that starts `offset` bits into a
// group is the newer group itself for offset 0, and otherwise starts in the older one.
int shift_for(int offset) { return offset == 0 ? symbol_bits : offset; }

std::string line_order(Symbol symbol) {
  std::string bits;
  for (int bit = 0; bit < symbol_bits; ++bit) bits += (symbol >> bit & 1) != 0 ? '1' : '0';
  return bits;
}

}  // namespace

void BoundaryFinder::push(std::uint32_t window) {
  for (int offset = 0; offset < symbol_bits && !offset_; ++offset) {
    const Symbol symbol = window >> shift_for(offset) & symbol_mask;
    const int run_before = symbol == last_[offset] ? run_[offset] : 0;
    run_[offset] = decode_control(symbol) ? run_before + 1 : 0;
    last_[offset] = symbol;
    if (run_[offset] == tokens_to_lock) offset_ = offset;
  }
}

bool Deserializer::push_bit(unsigned lanes) {
  for (std::uint32_t& window : windows_) {
    window = window >> 1 | (lanes & 1) << (2 * symbol_bits - 1);
    lanes >>= 1;
  }
  if (++phase_ == symbol_bits) phase_ = 0;
  if (!locked_ && phase_ == 0) search();
  if (!locked_ || phase_ != offset_) return false;
  cut(symbol_bits);
  return true;
}

bool Deserializer::push_word(const LineBits& bits) {
  for (std::size_t lane = 0; lane < windows_.size(); ++lane) {
    windows_[lane] = windows_[lane] >> symbol_bits | (bits[lane] & symbol_mask) << symbol_bits;
  }
  if (!locked_) search();
  if (locked_) cut(shift_for(offset_));
  return locked_;
}

void Deserializer::search() {
  std::array<int, data_lanes> offsets{};
  locked_ = true;
  for (int lane = 0; lane < data_lanes; ++lane) {
    finders_[lane].push(windows_[lane]);
    offsets[lane] = finders_[lane].offset().value_or(0);
    locked_ = locked_ && finders_[lane].offset();
  }
  if (!locked_) return;
  offset_ = offsets[0];
  for (int lane = 1; lane < data_lanes && !fault_; ++lane) {
    const int late = (offsets[lane] - offset_ + symbol_bits) % symbol_bits;
    if (late == 0) continue;
    fault_ = "the lanes are not aligned: symbols on " + lane_name(lane) + " start " +
             std::to_string(late) + " of 10 bit times after those on " + lane_name(0);
  }
}

void Deserializer::cut(int shift) {
  for (int lane = 0; lane < data_lanes; ++lane)
    symbols_[lane] = windows_[lane] >> shift & symbol_mask;
  const Symbol clock = windows_[clock_lane] >> shift & symbol_mask;
  if (clock == clock_symbol || fault_) return;
  fault_ = "the clock lane sends " + line_order(clock) + " during a symbol instead of " +
           line_order(clock_symbol) +
           ((clock ^ clock_symbol) == symbol_mask ? ": its pair is inverted" : "");
}

std::string Deserializer::why_not_locked() const {
  std::string lanes;
  for (int lane = 0; lane < data_lanes; ++lane) {
    if (!finders_[lane].offset()) lanes += (lanes.empty() ? "" : ", ") + lane_name(lane);
  }
  if (lanes.empty()) return {};
  return "a monitor finds no word boundary: no run of " +
         std::to_string(BoundaryFinder::tokens_to_lock) + " equal control tokens on " + lanes;
}

}  // namespace tfpgen::model
