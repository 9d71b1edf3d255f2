#pragma once

#include <string>
#include <vector>

#include "regress/case.hpp"

namespace tfpgen::regress {

struct Selection {
  std::vector<std::string> paths;  // configs, or folders to search for them
  std::vector<std::string> filters;
  bool matrix = false;
  bool build = false;
};

// Fails as bad input if there are none.
std::vector<Case> cases_of(const Selection& selection);

}  // namespace tfpgen::regress
