#pragma once

#include "support/failure.hpp"

namespace tfpgen::cli {

// Parses the command line and runs the command that it names.
ExitCode run_command_line(int argc, const char* const* argv);

}  // namespace tfpgen::cli
