#include "check/timing_text.hpp"

#include <fmt/core.h>

#include <cmath>

#include "support/text.hpp"

namespace tfpgen::check {
namespace {

void compare_axes(const char* name, const char* sync, const model::Axis& seen,
                  const model::Axis& wanted, std::vector<std::string>& differences) {
  if (seen.total() != wanted.total()) {
    differences.push_back(
        fmt::format("the {} total is {}, not {}", name, seen.total(), wanted.total()));
  } else if (seen.active != wanted.active) {
    differences.push_back(
        fmt::format("the {} active size is {}, not {}", name, seen.active, wanted.active));
  } else if (seen.front != wanted.front || seen.sync != wanted.sync) {
    differences.push_back(fmt::format("the {} porches or sync width differ", name));
  }
  if (seen.sync_positive != wanted.sync_positive) {
    differences.push_back(fmt::format("{} has the wrong polarity", sync));
  }
}

}  // namespace

std::string labelled(const char* label, const std::string& text) {
  return fmt::format("\n  {}: {}", label, text);
}

std::string timing_difference(const model::Timing& seen, const model::Timing& wanted) {
  if (seen == wanted) return "";
  std::vector<std::string> differences;
  if (seen.interlaced != wanted.interlaced) {
    differences.emplace_back(seen.interlaced ? "the scan is interlaced"
                                             : "the scan is progressive");
  }
  compare_axes("horizontal", "HSYNC", seen.horizontal, wanted.horizontal, differences);
  compare_axes("vertical", "VSYNC", seen.vertical, wanted.vertical, differences);
  return join(differences, "; ") + labelled("measured", "H " + model::to_text(seen.horizontal)) +
         labelled("measured", "V " + model::to_text(seen.vertical)) +
         labelled("mode", "H " + model::to_text(wanted.horizontal)) +
         labelled("mode", "V " + model::to_text(wanted.vertical));
}

std::string looseness_fault(const model::Timing& seen, Frequency clock, const config::Mode& mode) {
  if (seen.horizontal.active != mode.horizontal.active ||
      seen.vertical.active != mode.vertical.active || seen.interlaced != mode.interlaced) {
    return "a loose timing must still have the mode's size";
  }
  const double line =
      clock.in_hz() / mode.pixel_clock.in_hz() * mode.horizontal.total() / seen.horizontal.total();
  for (const auto& [what, ratio] :
       {std::pair{"line", line}, {"frame", line * mode.lines() / seen.lines()}}) {
    if (std::abs(ratio - 1) <= config::loose_tolerance) continue;
    return fmt::format("the {} rate is {:+.2f}% off the mode's, and a loose timing allows {:.0f}%",
                       what, (ratio - 1) * 100, config::loose_tolerance * 100);
  }
  return "";
}

std::string timing_mismatch(const model::Timing& seen, const model::Timing& wanted) {
  return seen == wanted ? "" : "the timing is not the mode's: " + timing_difference(seen, wanted);
}

}  // namespace tfpgen::check
