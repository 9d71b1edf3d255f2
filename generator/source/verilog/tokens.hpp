#pragma once

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "source/verilog/limits.hpp"
#include "support/diagnostic.hpp"
#include "support/files.hpp"

// Reads as much of a user's Verilog or SystemVerilog as it takes to instantiate it and to find its
// files. Judging the rest is left to Verilator and Yosys.
namespace tfpgen::verilog {

struct SourceFile;

struct Token {
  // A `name` may be a keyword or start with $. A `directive` starts with a backtick. What is
  // `foreign` starts with a character that Verilog does not have.
  enum class Kind : std::uint8_t { name, number, string, directive, symbol, foreign };

  std::string_view text;
  const SourceFile* file = nullptr;
  int line = 0;
  Kind kind = Kind::symbol;
  bool starts_line = false;  // false after a backslash at the end of the line before

  [[nodiscard]] bool is(std::string_view word) const {
    return text.size() == word.size() && (text.empty() || text[0] == word[0]) && text == word;
  }
  [[nodiscard]] bool is_any(std::initializer_list<std::string_view> words) const {
    return std::ranges::any_of(words, [this](auto word) { return is(word); });
  }
  [[nodiscard]] bool is_name() const { return kind == Kind::name; }
  [[nodiscard]] bool is_string() const { return kind == Kind::string; }
};

using Tokens = std::span<const Token>;

// Its tokens point into it, so it stays where it is made. Comments and attributes leave none.
struct SourceFile {
  // Fails if it has more tokens than `room`.
  SourceFile(fs::path file_path, std::string_view content, std::size_t room = most_tokens);
  SourceFile(const SourceFile&) = delete;
  SourceFile& operator=(const SourceFile&) = delete;

  fs::path path;
  std::string text;  // as plain_text gives it
  std::vector<Token> tokens;
};

// The index of the first of `wanted`, from `from` on, that no bracket opened since then encloses;
// else that of the first bracket that closes an earlier one; else the size.
std::size_t find_outside_brackets(Tokens tokens, std::size_t from,
                                  std::initializer_list<std::string_view> wanted);

// What is inside the bracket at `open`.
Tokens enclosed(Tokens tokens, std::size_t open);

std::vector<Tokens> split_at_commas(Tokens tokens);

// The characters that a string literal stands for.
std::string string_value(const Token& literal);

Diagnostic diagnostic_at(const Token& token, Code code, std::string message, std::string help);

}  // namespace tfpgen::verilog
