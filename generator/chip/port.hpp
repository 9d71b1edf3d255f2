#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace tfpgen::chip {

enum class Direction : std::uint8_t { input, output, inout };

struct Port {
  std::string name;
  Direction direction = Direction::input;
  int width = 1;
  std::string meaning;
  int lowest_bit = 0;   // 1 for ctl_a_dk[3:1]
  bool is_bus = false;  // declared with a range even if one bit wide
  bool floats = false;  // an output that is not always driven

  [[nodiscard]] std::string direction_text() const;
  // "[23:0]", or nothing for a single wire.
  [[nodiscard]] std::string range_text() const;
};

// The port of that name, or null.
const Port* find_port(const std::vector<Port>& ports, std::string_view name);

// The ports with these names, which spaces separate, in that order.
std::vector<Port> pick(const std::vector<Port>& ports, std::string_view names);

// The lines of an ANSI port list, in columns, each with its meaning as a comment.
std::vector<std::string> port_declarations(const std::vector<Port>& ports);

}  // namespace tfpgen::chip
