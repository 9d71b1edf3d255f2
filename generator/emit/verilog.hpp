#pragma once

#include <map>
#include <string>
#include <string_view>

#include "support/files.hpp"

namespace tfpgen::emit {

// A parameter's name to a Verilog constant.
using Parameters = std::map<std::string, std::string>;

// The embedded module tfpgen_<role>.v as rtl/<name>_<role>.v. `name` replaces the prefix of every
// module, and `defaults` replace those of the parameters, which are declared one to a line.
File module_file(std::string_view resource_path, const std::string& name,
                 const Parameters& defaults = {});

}  // namespace tfpgen::emit
