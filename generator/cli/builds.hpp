#pragma once

#include "cli/project.hpp"

// Gets a command its bitstream.
namespace tfpgen::cli {

// Writes the design, which the functions below need.
void generate_for_build(Project& project, const BuildRequest& request);

// As `tfpgen build` asks: by this program, with these tools and options. Prints the warnings
// of the check and the build, even if they were up to date, and fails if there is no bitstream.
void build_bitstream(Project& project, const BuildRequest& request);

// The one that was last built, however that was done; false if there is none. Prints its warnings.
bool find_bitstream(Project& project, std::optional<int> seed);

// Prints a warning for each check that the design has failed.
void print_failures(Project& project);

}  // namespace tfpgen::cli
