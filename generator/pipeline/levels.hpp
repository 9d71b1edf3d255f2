#pragma once

#include "pipeline/project.hpp"

// `tfpgen check` below the RTL.
namespace tfpgen::pipeline {

// Fails, before anything is written, if the design has no such level or a tool is missing.
void require_level(const Project& project, const CheckRequest& request);

// The gates of the requested level. A bitstream must be in the folder already.
File gates_for(Project& project, const CheckRequest& request);

}  // namespace tfpgen::pipeline
