#pragma once

#include "plan/design.hpp"
#include "support/files.hpp"

namespace tfpgen::emit {

// In a template, the design's name replaces the prefix of every module, and the module's values
// replace the defaults of its parameters, which are declared one to a line.
File module_file(const plan::Design& design, const plan::ModuleFile& file);

// With the design's `name` and its part's `title` among the values.
std::string fill(const plan::Design& design, const Skeleton& skeleton);

}  // namespace tfpgen::emit
