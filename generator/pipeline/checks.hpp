#pragma once

#include "pipeline/project.hpp"

// Runs a check, and keeps what it found in the output folder.
namespace tfpgen::pipeline {

// The command that has these options, as pipeline/failures.hpp knows it.
std::string check_command(const check::Options& options);

// Returns the mismatch, if there is one. `command` is empty if what is checked is not the
// folder's design. The last check's results stay until there is a new verdict.
std::optional<std::string> run_check(Project& project, const CheckRequest& request,
                                     const std::string& command);

// The default check, unless it has passed already. Fails on a mismatch.
void check_before_build(Project& project);

// What the folder's bitstream needs of a host; nothing if it has no bitstream, or no host.
std::optional<check::RoutedWindow> routed_window(Project& project);

}  // namespace tfpgen::pipeline
