#pragma once

#include <nlohmann/json_fwd.hpp>

#include "flow/output_folder.hpp"
#include "plan/design.hpp"

namespace tfpgen::pipeline {

inline const std::vector<std::string> report_paths{"report.json", "report.html"};

// What the plan says, with whatever the folder's last check found. The folder's build, and the
// checks that failed earlier, count only if it `holds_design` and not some other.
nlohmann::json report_of(const plan::Design& design, const flow::OutputFolder& folder,
                         bool holds_design);

std::vector<File> report_files(const plan::Design& design, const flow::OutputFolder& folder,
                               bool holds_design);

}  // namespace tfpgen::pipeline
