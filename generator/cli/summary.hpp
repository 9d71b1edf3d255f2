#pragma once

#include "pipeline/listener.hpp"

namespace tfpgen::cli {

// Clocks wanted and achieved, resources, verdicts, and where the files are.
void print_summary(const pipeline::Summary& summary);

void print_link_summary(const check::Result& result, const fs::path& folder);

}  // namespace tfpgen::cli
