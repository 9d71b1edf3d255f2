#pragma once

#include <functional>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "config/board.hpp"
#include "config/part.hpp"

namespace tfpgen::chip {

// Keys of a config, with their values.
using Members = nlohmann::ordered_json;

// One value of an option. Either part may be empty.
struct Choice {
  std::string label;  // for a case's name
  Members members = Members::object();
};

// The values of one option. The last builds the most hardware.
struct Axis {
  std::vector<Choice> choices;
  bool is_central = false;  // every combination of the central axes is simulated
};

// Each value is its own label.
Axis axis_of(const std::string& key, const Members& values, bool is_central = false);
Axis flag_axis(const std::string& key, const std::string& off, const std::string& on,
               bool is_central = false);

// The options that `tfpgen regress --matrix` combines, for each part and each family.
struct Sweep {
  std::string name;  // chips with the same one are swept together
  std::vector<Axis> axes;
  bool family_is_central = false;
  Members on_board = Members::object();  // further keys of a case that has a board
  bool depends_on_board = false;         // else only these keys do, whatever the part:
  std::vector<std::string> board_keys{};
  // A family is shown by the first of its boards that scores highest. 0 rules a board out.
  std::function<std::size_t(const config::Board&)> suitability;
  // False for a config, or the first keys of one, that would only repeat another.
  std::function<bool(const config::Part&, const Members&)> is_distinct =
      [](const config::Part&, const Members&) { return true; };
  // Whole cases beside those. One with a null `mode` keeps its default, in place of a small one.
  std::vector<Choice> extras;
};

}  // namespace tfpgen::chip
