#include "emit/port_text.hpp"

#include <fmt/core.h>

namespace tfpgen::emit {

std::string direction_text(const plan::Port& port) {
  if (port.direction == plan::Direction::inout) return "inout";
  return port.direction == plan::Direction::input ? "input" : "output";
}

std::string range_text(const plan::Port& port) {
  if (port.width == 1 && !port.is_bus) return "";
  return fmt::format("[{}:{}]", port.lowest_bit + port.width - 1, port.lowest_bit);
}

std::vector<std::string> port_declarations(const std::vector<plan::Port>& ports) {
  std::size_t longest = 0;
  for (const auto& port : ports) longest = std::max(longest, port.name.size());
  std::vector<std::string> lines;
  lines.reserve(ports.size());
  for (const auto& port : ports) {
    lines.push_back(fmt::format("{:6} wire {:6} {:{}}  // {}", direction_text(port),
                                range_text(port), port.name + (&port == &ports.back() ? "" : ","),
                                longest + 1, port.meaning));
  }
  return lines;
}

std::string bit_constant(const std::vector<bool>& lowest_first) {
  std::string digits;
  for (const bool bit : lowest_first) digits.insert(digits.begin(), bit ? '1' : '0');
  return fmt::format("{}'b{}", digits.size(), digits);
}

}  // namespace tfpgen::emit
