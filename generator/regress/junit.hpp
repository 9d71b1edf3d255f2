#pragma once

#include <string>
#include <vector>

#include "regress/case.hpp"

namespace tfpgen::regress {

// Well-formed whatever the bytes: one that XML cannot hold is written as "\x1b".
std::string junit_text(const std::vector<Result>& results);

// Removes an earlier report, so that a run which is cut short leaves no stale verdict. Fails as bad
// input if the file holds anything else, or could not be written.
void clear_junit(const fs::path& file);

}  // namespace tfpgen::regress
