#pragma once

#include <vector>

#include "plan/design.hpp"
#include "support/files.hpp"

namespace tfpgen::emit {

// Everything that `generate` writes, with paths inside the output folder.
std::vector<File> emit_all(const plan::Design& design);

}  // namespace tfpgen::emit
