#pragma once

#include <set>
#include <string_view>
#include <vector>

#include "verilog/outline.hpp"

namespace tfpgen::verilog {

// The texts that reach the first argument of a $readmemh or $readmemb under some module.
// Parameters are followed by name from module to module, without elaborating.
struct MemoryFiles {
  struct Literal {
    Token token;
    bool is_read = true;  // false if it may be overridden, or may be no file's name at all
  };

  std::vector<Literal> literals;
  std::set<std::string_view> parameters;  // whose value is a file's name
};

// `overridden` names the parameters of `top` that are given a value.
MemoryFiles memory_files(const Outline& outline, const Scope& top,
                         std::set<std::string_view> overridden);

}  // namespace tfpgen::verilog
