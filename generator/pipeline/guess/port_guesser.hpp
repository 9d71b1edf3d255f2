#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "source/survey.hpp"
#include "source/usual_names.hpp"
#include "support/text.hpp"

namespace tfpgen::pipeline {

using source::likeness;
using source::PortSketch;

inline bool has_part(const std::string& name, std::string_view list) {
  const auto parts = source::name_parts(name);
  return std::ranges::find_first_of(parts, words(list)) != parts.end();
}

// Whether a module with these ports is given its syncs or its colours.
inline bool is_only_a_stage(const std::vector<PortSketch>& ports) {
  return std::ranges::any_of(ports, [](const PortSketch& port) {
    return port.direction == "input" &&
           (likeness("hsync", port.name) >= 90 || likeness("rgb", port.name) >= 100 ||
            (likeness("g", port.name) >= 99));
  });
}

// Deals out a module's ports by their names.
class PortGuesser {
 public:
  explicit PortGuesser(const source::ModuleSketch& module) : free_(module.ports) {}

  // The likeliest port, which then has a job.
  std::optional<PortSketch> take(std::string_view role, std::string_view direction, int most_bits,
                                 int least = 1) {
    const auto score = [&](const PortSketch& port) {
      return port.direction == direction && port.width <= most_bits ? likeness(role, port.name) : 0;
    };
    const auto best = std::ranges::max_element(free_, {}, score);
    if (best == free_.end() || score(*best) < least) return std::nullopt;
    const PortSketch port = *best;
    free_.erase(best);
    return port;
  }

  // By our names. Empty if there is none.
  std::map<std::string, std::string> take_colours() {
    const auto before = free_;
    std::map<std::string, std::string> colours;
    for (const std::string role : {"r", "g", "b"}) {
      if (const auto port = take(role, "output", 16, sure)) colours[role] = whole_colour(*port);
    }
    if (colours.size() == 3) return colours;
    free_ = before;
    const auto port = take("rgb", "output", 24, sure);
    if (!port) return {};
    if (port->width % 3 == 0) return {{"rgb", port->name}};
    if (port->width < 3) return {{"r", port->name}, {"g", port->name}, {"b", port->name}};
    // As in 3-3-2 and 5-6-5.
    const int blue = port->width / 3;
    const int red = blue + port->width % 3 - 1;
    const int green = port->width - red - blue;
    return {{"r", select(*port, 0, red)},
            {"g", select(*port, red, green)},
            {"b", select(*port, red + green, blue)}};
  }

  [[nodiscard]] const std::vector<PortSketch>& rest() const { return free_; }

  // A likeness that a name with two other words in it still has.
  static constexpr int sure = 50;

 private:
  static constexpr int widest_colour = 8;

  static std::string select(const PortSketch& port, int skipped, int bits) {
    return fmt::format("{}[{}:{}]", port.name, port.top_bit - skipped,
                       port.top_bit - skipped - bits + 1);
  }

  // Some designs have a port for each bit: red0, red1 and so on.
  std::string whole_colour(const PortSketch& port) {
    if (port.width > widest_colour) return select(port, 0, widest_colour);
    const auto stem = [](const std::string& name) {
      return name.substr(0, name.find_last_not_of("0123456789") + 1);
    };
    if (port.width != 1 || stem(port.name) == port.name) return port.name;
    std::vector<std::string> bits{port.name};
    std::erase_if(free_, [&](const PortSketch& other) {
      const bool is_next =
          other.direction == "output" && other.width == 1 && stem(other.name) == stem(port.name);
      if (is_next) bits.push_back(other.name);
      return is_next;
    });
    std::ranges::sort(bits, std::greater{});
    return concatenation(bits);
  }

  std::vector<PortSketch> free_;
};

}  // namespace tfpgen::pipeline
