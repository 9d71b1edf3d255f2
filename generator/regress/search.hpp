#pragma once

#include <string>
#include <vector>

namespace tfpgen::regress {

// Each path that is not a folder, and the configs under each that is, in order and each once. A
// file that cannot be parsed counts as a config, so that it fails and is not overlooked. Fails as
// bad input if a folder has none.
std::vector<std::string> find_configs(const std::vector<std::string>& paths);

}  // namespace tfpgen::regress
