#pragma once

#include <string>
#include <vector>

#include "regress/case.hpp"

namespace tfpgen::regress {

// Every combination that the parts' descriptions and the parser allow, up to its lint or its
// check, and then every built-in board up to `last_for_boards`. Filters do not change which
// combinations are checked.
std::vector<Case> matrix_cases(const std::vector<std::string>& filters, Step last_for_boards);

}  // namespace tfpgen::regress
