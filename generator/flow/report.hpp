#pragma once

#include <nlohmann/json_fwd.hpp>

#include "flow/output_folder.hpp"
#include "plan/design.hpp"

namespace tfpgen::flow {

// What the plan says, with whatever the folder's last check and build of this design found.
nlohmann::json report_of(const plan::Design& design, const OutputFolder& folder);

// Writes report.json and report.html.
void write_reports(const plan::Design& design, OutputFolder& folder);

}  // namespace tfpgen::flow
