#pragma once

#include <cstdint>
#include <map>
#include <nlohmann/json.hpp>
#include <span>
#include <string>
#include <vector>

#include "support/frequency.hpp"

namespace tfpgen {

// A parameter's name to a Verilog constant.
using Parameters = std::map<std::string, std::string>;

// An embedded Mustache skeleton, and what fills it. values["parts"] maps each {{>part}} in it to
// the path of another skeleton.
struct Skeleton {
  std::string path;
  nlohmann::json values = nlohmann::json::object();
};

// The module <name>_<role> of a design: the template tfpgen_<role>.v with these defaults for its
// parameters, or else one that is written for this design from a skeleton. A template brings along
// the modules that it always instantiates, but not those under a `generate if`.
struct Module {
  std::string role;
  Parameters parameters;
  Skeleton skeleton;
};

// A file of a design that is no module. Its name is the design's and then `suffix`.
struct Document {
  std::string suffix;
  Skeleton skeleton;
};

template <typename Item>
void append(std::vector<Item>& items, const std::vector<Item>& more) {
  items.insert(items.end(), more.begin(), more.end());
}

inline std::string flag(bool value) { return value ? "1" : "0"; }

// "4'b0010" from {false, true, false, false}.
std::string bit_constant(const std::vector<bool>& lowest_first);

// The first byte is the lowest.
std::string bytes_constant(std::span<const std::uint8_t> bytes);

// Rounded up, so that a time counted in clocks is never short.
std::string kilohertz(Frequency rate);

}  // namespace tfpgen
