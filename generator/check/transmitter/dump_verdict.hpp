// What a real chip's status registers say of its host and its monitor.
#pragma once

#include <string>
#include <vector>

#include "check/transmitter/driver.hpp"
#include "check/transmitter/script.hpp"

namespace tfpgen::check::tx {

struct ScriptVerdict {
  std::vector<model::Reason> reasons;  // why there is no picture
  std::vector<Diagnostic> doubts;      // what a picture in the simulation does not settle
};

// After the script has been played to the driver's chip. Fails as bad input if the real host's
// picture can only be simulated with another mode.
ScriptVerdict judge_script(const Script& script, const config::Config& config, Driver& driver);

}  // namespace tfpgen::check::tx
