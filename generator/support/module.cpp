#include "support/module.hpp"

#include <fmt/core.h>

#include <cmath>

namespace tfpgen {

std::string bit_constant(const std::vector<bool>& lowest_first) {
  std::string digits;
  for (const bool bit : lowest_first) digits.insert(digits.begin(), bit ? '1' : '0');
  return fmt::format("{}'b{}", digits.size(), digits);
}

std::string bytes_constant(std::span<const std::uint8_t> bytes) {
  std::string text = fmt::format("{}'h", 8 * bytes.size());
  for (std::size_t offset = bytes.size(); offset-- > 0;) {
    text += fmt::format("{:02X}", bytes[offset]);
    if (offset % 4 == 0 && offset > 0) text += '_';
  }
  return text;
}

std::string kilohertz(Frequency rate) {
  return std::to_string(std::lround(std::ceil(rate.in_hz() / 1e3)));
}

}  // namespace tfpgen
