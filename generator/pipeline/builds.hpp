#pragma once

#include "pipeline/project.hpp"

// Gets a run its bitstream.
namespace tfpgen::pipeline {

// Writes the design, which the functions below need.
void generate_for_build(Project& project, const BuildRequest& request);

// As `tfpgen build` asks: by this program, with these tools and options. Gives the warnings
// of the check and the build, even if they were up to date, and fails if there is no bitstream.
void build_bitstream(Project& project, const BuildRequest& request);

// The one that was last built, however that was done; false if there is none. Gives its warnings.
bool find_bitstream(Project& project, std::optional<int> seed);

}  // namespace tfpgen::pipeline
