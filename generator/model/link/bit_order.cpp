#include "model/link/bit_order.hpp"

#include <algorithm>

namespace tfpgen::model {
namespace {

constexpr int fewest_pixels = 32;

// Where bit `index` of a word is on the line.
int place_of(int index, BitOrder order) {
  if (order == BitOrder::reversed) return symbol_bits - 1 - index;
  return order == BitOrder::pairs_swapped ? index ^ 1 : index;
}

template <typename Bits>
bool is_encoder_output(const Bits& line_bit, std::size_t words) {
  Encoder encoder;
  bool has_blanked = false;
  int pixels = 0;
  int wrong = 0;
  for (std::size_t word = 0; word < words; ++word) {
    Symbol symbol = 0;
    for (int index = 0; index < symbol_bits; ++index) symbol |= line_bit(word, index) << index;
    if (const auto control = decode_control(symbol)) {
      encoder.control(*control);
      has_blanked = true;
    } else if (has_blanked) {
      ++pixels;
      wrong += encoder.data(decode_byte(symbol)) != symbol ? 1 : 0;
    }
  }
  return pixels >= fewest_pixels && wrong == 0;
}

}  // namespace

BitOrder LaneSample::order() const {
  const std::size_t count = std::min<std::uint64_t>(kept_, words_.size());
  if (count < 3) return BitOrder::unknown;
  const auto bit = [&](std::size_t at) {
    return words_[(kept_ - count + at / symbol_bits) % words_.size()] >> at % symbol_bits & 1;
  };
  // The second half is well past any start-up.
  const std::size_t first = count / 2;
  for (const BitOrder order : {BitOrder::right, BitOrder::reversed, BitOrder::pairs_swapped}) {
    // A DDR cell that takes its second bit a clock late or early swaps bits across two words.
    for (const int across : {0, 1}) {
      for (int offset = 0; offset < symbol_bits; ++offset) {
        const auto line_bit = [&](std::size_t word, int index) {
          return bit((first + word) * symbol_bits + offset + place_of(index + across, order) -
                     across);
        };
        if (is_encoder_output(line_bit, count - first - 2)) return order;
      }
      if (order != BitOrder::pairs_swapped) break;
    }
  }
  return BitOrder::unknown;
}

}  // namespace tfpgen::model
