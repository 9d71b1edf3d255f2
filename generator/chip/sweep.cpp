#include "chip/sweep.hpp"

namespace tfpgen::chip {

Axis axis_of(const std::string& key, const Members& values, bool is_central) {
  Axis axis{{}, is_central};
  for (const Members& value : values) {
    axis.choices.push_back(
        {value.is_string() ? value.get<std::string>() : value.dump(), {{key, value}}});
  }
  return axis;
}

Axis flag_axis(const std::string& key, const std::string& off, const std::string& on,
               bool is_central) {
  return {{{off, {{key, false}}}, {on, {{key, true}}}}, is_central};
}

}  // namespace tfpgen::chip
