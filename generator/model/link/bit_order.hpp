// Tells from a lane's own bits whether its serializer sends them in the wrong order.
#pragma once

#include <cstdint>
#include <vector>

#include "model/link/tmds.hpp"

namespace tfpgen::model {

enum class BitOrder { unknown, right, reversed, pairs_swapped };

// Keeps the lane's latest words, at any boundary, and leaves out long repeats.
class LaneSample {
 public:
  void push(std::uint16_t word) {
    repeats_ = word == last_ ? repeats_ + 1 : 0;
    last_ = word;
    if (repeats_ < most_repeats) words_[kept_++ % words_.size()] = word;
  }

  // How many words have been kept since the start. It stands still while the lane does.
  [[nodiscard]] std::uint64_t kept() const { return kept_; }

  // The order in which they are just what DVI's encoder sends.
  [[nodiscard]] BitOrder order() const;

 private:
  static constexpr std::uint64_t most_repeats = 16;

  std::vector<std::uint16_t> words_ = std::vector<std::uint16_t>(8192);
  std::uint64_t kept_ = 0;
  std::uint64_t repeats_ = 0;
  std::uint16_t last_ = 0;
};

}  // namespace tfpgen::model
