// The front of a monitor: four serial streams in, symbols out.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>

#include "model/link/tmds.hpp"

namespace tfpgen::model {

// Ten line bits of each lane (3 is the clock), the earliest in bit 0, at any word offset.
using LineBits = std::array<std::uint16_t, 4>;

// Finds one lane's word boundary from a run of equal control tokens, which data cannot imitate.
class BoundaryFinder {
 public:
  static constexpr int tokens_to_lock = 8;

  void push(std::uint32_t window);  // twenty bits: the previous ten, then the newest ten
  [[nodiscard]] std::optional<int> offset() const { return offset_; }

 private:
  std::array<Symbol, symbol_bits> last_{};
  std::array<int, symbol_bits> run_{};
  std::optional<int> offset_;
};

// Locks once every data lane has found its boundary, and keeps that boundary: after a power-down
// or a reset, start again with a new object. Use push_bit or push_word, not both.
class Deserializer {
 public:
  // One bit time, lane n in bit n. Once locked, true at the last bit of each symbol.
  bool push_bit(unsigned lanes);

  // Ten bit times. Once locked, always true.
  bool push_word(const LineBits& bits);

  // Valid after a push returned true.
  [[nodiscard]] const Symbols& symbols() const { return symbols_; }

  [[nodiscard]] bool locked() const { return locked_; }
  [[nodiscard]] int offset() const { return offset_; }  // bits before the first boundary, 0 to 9

  // The first fault: data lanes with different boundaries, or a clock lane that is not
  // clock_symbol. Symbols still come, cut at lane 0's boundary.
  [[nodiscard]] const std::optional<std::string>& fault() const { return fault_; }

  // While not locked: which lanes have shown no run of control tokens.
  [[nodiscard]] std::string why_not_locked() const;

 private:
  void search();
  void cut(int shift);

  std::array<std::uint32_t, 4> windows_{};
  std::array<BoundaryFinder, data_lanes> finders_;
  Symbols symbols_{};
  int phase_ = 0;
  int offset_ = 0;
  bool locked_ = false;
  std::optional<std::string> fault_;
};

}  // namespace tfpgen::model
