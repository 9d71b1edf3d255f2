#pragma once

#include <map>
#include <string_view>
#include <vector>

#include "source/verilog/memory_image.hpp"
#include "source/verilog/outline.hpp"

namespace tfpgen::verilog {

// The texts that reach the first argument of a $readmemh or $readmemb under some module.
// Parameters are followed by name from module to module, without elaborating.
struct MemoryFiles {
  struct Name {
    std::vector<Token> parts;  // string literals; several if the design joins them
    bool is_read = true;       // false if it may be overridden, or may be no file's name at all
    Radix radix = Radix::either;
  };

  std::vector<Name> names;
  std::vector<Token> string_types;  // the word `string`, where it declares one of those parameters
};

// `given` has a string literal, or any other token, for each parameter of `top` that is set.
MemoryFiles memory_files(const Outline& outline, const Scope& top,
                         const std::map<std::string_view, Token>& given);

}  // namespace tfpgen::verilog
