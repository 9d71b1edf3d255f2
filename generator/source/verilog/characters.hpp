#pragma once

#include <string>
#include <string_view>

namespace tfpgen::verilog {

// UTF-8 or Latin-1 text as the tools need it: each line ends in a line feed and, outside strings
// and comments, every kind of space is a plain one. Every line keeps its number.
std::string plain_text(std::string_view text);

// Whether a byte is no part of Verilog's alphabet.
inline bool is_foreign(char c) { return c != '\t' && c != '\n' && (c < ' ' || c > '~'); }

struct ForeignCharacter {
  std::string name;  // "a curly quote (U+2019)"
  std::string help;
};

// The character that `text` starts with.
ForeignCharacter foreign_character(std::string_view text);

}  // namespace tfpgen::verilog
