#pragma once

#include <optional>

#include "cli/project.hpp"
#include "flow/bitstream.hpp"

namespace tfpgen::cli {

// `checked` says that the folder's frame.png is from a default check that passed.
flow::BuildOptions build_options(Project& project, std::optional<int> seed, bool checked);

}  // namespace tfpgen::cli
