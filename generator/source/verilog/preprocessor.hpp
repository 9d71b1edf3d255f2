#pragma once

#include <deque>
#include <functional>
#include <string>
#include <vector>

#include "source/verilog/tokens.hpp"

namespace tfpgen::verilog {

// The file that an `include's string literal names, or null.
using FindInclude = std::function<const SourceFile*(const Token& literal)>;

struct Preprocessed {
  std::vector<Token> tokens;           // each still knows where it was written, be that in a macro
  std::vector<std::size_t> file_ends;  // how many tokens there were after each file
  std::vector<Diagnostic> errors;
  std::deque<std::string> pasted;  // the text of tokens that a macro has joined
};

// Reads `files` as one unit. A macro that is not defined stays among the tokens. Fails if
// macros and includes pass the limits.
Preprocessed preprocess(const std::vector<const SourceFile*>& files,
                        const std::vector<std::string>& defined, const FindInclude& find_include);

}  // namespace tfpgen::verilog
