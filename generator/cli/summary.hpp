#pragma once

#include <nlohmann/json_fwd.hpp>

#include "flow/output_folder.hpp"
#include "plan/design.hpp"

namespace tfpgen::cli {

std::string timing_text(const config::Mode& mode);

// Clocks wanted and achieved, resources, verdicts, and where the files are.
void print_summary(const plan::Design& design, const nlohmann::json& report,
                   const flow::OutputFolder& folder);

}  // namespace tfpgen::cli
