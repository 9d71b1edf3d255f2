// What edid-decode makes of timings, as the second opinion on our tables and our reader.
#pragma once

#include <regex>
#include <set>

#include "config/mode_table.hpp"
#include "helpers/workspace.hpp"

namespace tfpgen::config {

// The modelines of every timing up to 165 MHz that it prints with these arguments.
inline std::set<std::string> decoded_modelines(const test::Workspace& folder,
                                               std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), {"edid-decode", "-L"});
  const std::string text = folder.run(arguments).out;
  static const std::regex timing(
      R"((\d+)x(\d+)(i?) +[\d.]+ Hz.* ([\d.]+) MHz.*\n)"
      R"( +Hfront +(\d+) Hsync +(\d+) Hback +(\d+) Hpol (.)(?: Hborder (\d+))?\n)"
      R"( +Vfront +(\d+) Vsync +(\d+) Vback +(\d+) Vpol (.)(?: Vborder (\d+))?)");
  std::set<std::string> found;
  for (std::sregex_iterator at(text.begin(), text.end(), timing); at != std::sregex_iterator();
       ++at) {
    const auto number = [&](int group) {
      return (*at)[group].matched ? std::stoi((*at)[group]) : 0;
    };
    const auto axis = [&](int active, int first) {
      const int border = number(first + 4);
      return Axis{number(active), number(first) + border, number(first + 1),
                  number(first + 2) + border, (*at)[first + 3] == "P"};
    };
    const double mhz = std::stod((*at)[4]);
    if (mhz <= 165)
      found.insert(
          modeline_of({"", Frequency::from_mhz(mhz), axis(1, 5), axis(2, 10), (*at)[3] == "i"}));
  }
  return found;
}

}  // namespace tfpgen::config
