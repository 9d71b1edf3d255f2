#pragma once

#include "family/family.hpp"

namespace tfpgen::family::ecp5 {

const Family& family();

// Its parts, each in the file of that name.
const Toolchain& toolchain();
const CellLibrary& cell_library();
const Unpacker& unpacker();

}  // namespace tfpgen::family::ecp5
