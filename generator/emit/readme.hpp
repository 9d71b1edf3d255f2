#pragma once

#include "plan/design.hpp"
#include "support/files.hpp"

namespace tfpgen::emit {

// The output folder's README.md.
File readme(const plan::Design& design);

}  // namespace tfpgen::emit
