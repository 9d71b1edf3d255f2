#pragma once

#include <string>
#include <vector>

#include "regress/case.hpp"
#include "support/progress.hpp"

namespace tfpgen::regress {

struct Options {
  std::string program;        // tfpgen, which runs each check and build in a process of its own
  std::string typed_program;  // its name in the commands that repeat a failure
  fs::path output;            // gets a folder for each case that is checked or fails
  unsigned jobs = 1;
  Progress progress = no_progress;  // called by one thread at a time
};

// In the order of `cases`. Throws Failure only if no case could run.
std::vector<Result> run_cases(const std::vector<Case>& cases, const Options& options);

// Success, or else the lowest status of any failure.
ExitCode status_of(const std::vector<Result>& results);

}  // namespace tfpgen::regress
