#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "flow/netlist.hpp"
#include "plan/design.hpp"

namespace tfpgen::flow {

// One of Yosys's warnings about the user's Verilog, for a whole signal and not for each bit.
struct Finding {
  // All but the last can make the netlist differ from the simulation, or stop the tools.
  enum class Kind { drivers, loop, latch, undriven, other };

  Kind kind = Kind::other;
  std::string subject;              // a signal's name, or Yosys's own words
  std::vector<std::string> places;  // "source/demo.v:12"
  bool lost_a_driver = false;       // Yosys took a constant in place of logic that is in use
  bool is_in_use = true;            // false if the signal was optimized away
};

// The gravest first.
std::vector<Finding> findings_in(const source::UserDesign& user, std::string_view yosys_log,
                                 const Netlist& netlist);

// In the user's own files and lines, with the way forward.
Diagnostic diagnostic_of(const plan::Design& design, const Finding& finding);

// One line for each of the first few, and then the number of the rest.
std::vector<Diagnostic> brief_warnings(const plan::Design& design,
                                       const std::vector<Finding>& findings, const fs::path& log);

// Errors for the first few that are in use and of these kinds; empty if there is none.
std::string errors_of(const plan::Design& design, const std::vector<Finding>& findings,
                      std::initializer_list<Finding::Kind> kinds);

// Fails as bad input with those errors, if there are any.
void fail_if_any(const plan::Design& design, const std::vector<Finding>& findings,
                 std::initializer_list<Finding::Kind> kinds);

}  // namespace tfpgen::flow
