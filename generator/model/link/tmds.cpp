#include "model/link/tmds.hpp"

#include <bit>

namespace tfpgen::model {
namespace {

constexpr unsigned xor_flag = 0x100;
constexpr unsigned inverted_flag = 0x200;

// q_m in the specification.
constexpr unsigned minimize_transitions(unsigned byte) {
  const int ones = std::popcount(byte);
  const bool use_xnor = ones > 4 || (ones == 4 && (byte & 1) == 0);
  unsigned word = byte & 1;
  for (int bit = 1; bit < 8; ++bit) {
    const unsigned exclusive_or = (word >> (bit - 1) ^ byte >> bit) & 1;
    word |= (use_xnor ? exclusive_or ^ 1 : exclusive_or) << bit;
  }
  return use_xnor ? word : word | xor_flag;
}

constexpr Encoded flowchart(unsigned byte, int count) {
  const unsigned word = minimize_transitions(byte);
  const bool used_xor = (word & xor_flag) != 0;
  const int ones = std::popcount(word & 0xFF);
  const int zeros = 8 - ones;
  bool invert = false;
  if (count == 0 || ones == zeros) {
    invert = !used_xor;
    count += used_xor ? ones - zeros : zeros - ones;
  } else if ((count > 0 && ones > zeros) || (count < 0 && zeros > ones)) {
    invert = true;
    count += (used_xor ? 2 : 0) + zeros - ones;
  } else {
    count += (used_xor ? 0 : -2) + ones - zeros;
  }
  return {static_cast<Symbol>(invert ? (word ^ 0xFF) | inverted_flag : word), count};
}

struct Tables {
  std::array<std::array<Encoded, 256>, max_disparity + 1> encoded{};
  std::array<bool, symbol_mask + 1> is_data{};
};

constexpr Tables make_tables() {
  Tables tables;
  for (int row = 0; row <= max_disparity; ++row) {
    for (unsigned byte = 0; byte < 256; ++byte) {
      const Encoded encoded = flowchart(byte, 2 * row - max_disparity);
      tables.encoded[row][byte] = encoded;
      tables.is_data[encoded.symbol] = true;
    }
  }
  return tables;
}

constexpr Tables code_tables = make_tables();

}  // namespace

Encoded encode_byte(std::uint8_t byte, int disparity) { return flowchart(byte, disparity); }

std::uint8_t decode_byte(Symbol symbol) {
  const unsigned word = (symbol & inverted_flag) != 0 ? symbol ^ 0xFFU : symbol;
  const unsigned exclusive_or = word ^ word << 1;
  return static_cast<std::uint8_t>((symbol & xor_flag) != 0 ? exclusive_or : exclusive_or ^ 0xFE);
}

std::uint32_t decode_pixel(const Symbols& symbols) {
  return decode_byte(symbols[2]) << 16 | decode_byte(symbols[1]) << 8 | decode_byte(symbols[0]);
}

bool is_data_symbol(Symbol symbol) { return symbol <= symbol_mask && code_tables.is_data[symbol]; }

int symbol_disparity(Symbol symbol) { return 2 * std::popcount(symbol) - symbol_bits; }

Symbol Encoder::data(std::uint8_t byte) {
  const Encoded encoded = code_tables.encoded[(disparity_ + max_disparity) / 2][byte];
  disparity_ = encoded.disparity;
  return encoded.symbol;
}

Symbol Encoder::control(int bits) {
  disparity_ = 0;
  return control_tokens[bits & 3];
}

}  // namespace tfpgen::model
