#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "support/files.hpp"
#include "support/frequency.hpp"

namespace tfpgen::emit {

// A parameter's name to a Verilog constant.
using Parameters = std::map<std::string, std::string>;

inline std::string flag(bool value) { return value ? "1" : "0"; }

// Rounded up, so that a time counted in clocks is never short.
std::string kilohertz(Frequency rate);

// `count` bytes from `first`, the lowest in the low byte.
std::string bytes_constant(std::span<const std::uint8_t> bytes, std::size_t first,
                           std::size_t count);

// The embedded module tfpgen_<role>.v as rtl/<name>_<role>.v. `name` replaces the prefix of every
// module, and `defaults` replace those of the parameters, which are declared one to a line.
File module_file(std::string_view resource_path, const std::string& name,
                 const Parameters& defaults = {});

std::string_view module_path(const std::string& role);

// Those modules, with their own defaults.
void add_modules(std::vector<File>& files, const std::string& name,
                 std::initializer_list<const char*> roles);

}  // namespace tfpgen::emit
