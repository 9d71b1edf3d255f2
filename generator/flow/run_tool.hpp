#pragma once

#include <string>
#include <vector>

#include "flow/output_folder.hpp"
#include "support/tools.hpp"

namespace tfpgen::flow {

// Runs a tool in the output folder and returns the file that it makes. Its log is <tool>.log,
// beside that file.
std::string run_tool(const OutputFolder& folder, const std::string& stage, const Tool& tool,
                     std::vector<std::string> arguments, const std::string& product);

}  // namespace tfpgen::flow
