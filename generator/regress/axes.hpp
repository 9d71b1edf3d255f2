#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "regress/cover.hpp"

namespace tfpgen::regress {

// One value on an axis. Either text may be empty.
struct Choice {
  std::string label;    // for the case's name
  std::string members;  // for its config
};

using Axis = std::vector<Choice>;

// The options of one kind of part. The first axis is the part, and the last the family.
struct Space {
  std::vector<Axis> axes;
  std::vector<std::size_t> together;  // axes whose every combination is simulated
  std::string mode;                   // a member for every config
  bool depends_on_board = false;      // else a part allows the same in every family
  // False for a row, or the start of one, that would only repeat another.
  std::function<bool(const Row&)> is_distinct = [](const Row&) { return true; };
};

Space transmitter_space();
Space receiver_space();

// `"key": value`, for a config.
std::string member(std::string_view key, const std::string& value);

}  // namespace tfpgen::regress
