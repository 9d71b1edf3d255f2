#pragma once

#include <optional>

#include "flow/bitstream.hpp"
#include "pipeline/project.hpp"

namespace tfpgen::pipeline {

// `checked` says that the folder's frame.png is from a default check that passed.
flow::BuildOptions build_options(Project& project, std::optional<int> seed, bool checked);

}  // namespace tfpgen::pipeline
