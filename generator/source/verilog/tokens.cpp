#include "source/verilog/tokens.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "source/verilog/characters.hpp"
#include "support/text.hpp"

namespace tfpgen::verilog {
namespace {

using Kind = Token::Kind;

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_space(char c) { return c == ' ' || c == '\t' || c == '\n'; }
bool is_word(char c) {
  return is_digit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == '$';
}

class Lexer {
 public:
  explicit Lexer(const SourceFile& file) : file_(file), text_(file.text) {}

  std::vector<Token> all(std::size_t room) {
    std::vector<Token> tokens;
    while (skip_blanks()) {
      const std::size_t start = at_;
      const Kind kind = scan();
      const Token token{text_.substr(start, at_ - start), &file_, line_, kind, starts_line_};
      if (tokens.size() == room) {
        fail(diagnostic_at(
            token, Code::verilog_too_large,
            fmt::format("here your Verilog passes the limit of {} tokens", most_tokens),
            "list only the files that the design uses, and load tables with $readmemh"));
      }
      tokens.push_back(token);
      starts_line_ = false;
    }
    return tokens;
  }

 private:
  [[nodiscard]] char peek(std::size_t ahead = 0) const {
    return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
  }

  void skip_while(bool (*test)(char)) {
    while (at_ < text_.size() && test(text_[at_])) ++at_;
  }

  void skip_past(std::string_view end) {
    const std::size_t found = text_.find(end, at_ + 2);
    const std::size_t stop = found == std::string_view::npos ? text_.size() : found + end.size();
    line_ += static_cast<int>(std::ranges::count(text_.substr(at_, stop - at_), '\n'));
    at_ = stop;
  }

  // As opposed to the (*) of an event control.
  [[nodiscard]] bool at_attribute() const {
    if (peek() != '(' || peek(1) != '*') return false;
    std::size_t ahead = 2;
    while (is_space(peek(ahead))) ++ahead;
    return peek(ahead) != ')';
  }

  // False at the end of the file.
  bool skip_blanks() {
    bool continued = false;
    while (at_ < text_.size()) {
      const char c = peek();
      if (c == '\n') {
        ++line_;
        ++at_;
        starts_line_ = starts_line_ || !continued;
        continued = false;
      } else if (c == '\\' && is_space(peek(1))) {
        continued = true;
        ++at_;
      } else if (is_space(c)) {
        ++at_;
      } else if (c == '/' && peek(1) == '/') {
        at_ = std::min(text_.find('\n', at_), text_.size());
      } else if (c == '/' && peek(1) == '*') {
        skip_past("*/");
      } else if (at_attribute()) {
        skip_past("*)");
      } else {
        return true;
      }
    }
    return false;
  }

  void scan_string() {
    for (++at_; at_ < text_.size() && peek() != '"' && peek() != '\n'; ++at_) {
      if (peek() == '\\' && peek(1) != '\n' && peek(1) != '\0') ++at_;
    }
    if (peek() == '"') ++at_;
  }

  // 'hFF is a token of its own, since its size may come from a macro.
  bool scan_based_number() {
    const std::size_t base = peek(1) == 's' || peek(1) == 'S' ? 2 : 1;
    if (std::string_view("bodhBODH").find(peek(base)) == std::string_view::npos) return false;
    at_ += base + 1;
    skip_while([](char c) { return c == ' '; });
    skip_while(is_word);
    return true;
  }

  void scan_symbol() {
    static constexpr std::array<std::string_view, 16> longer{"<<<", ">>>", "===", "!==", "<<", ">>",
                                                             "<=",  ">=",  "==",  "!=",  "&&", "||",
                                                             "**",  "::",  "``",  "`\""};
    const std::string_view rest = text_.substr(at_);
    const bool single = peek(1) != peek() && peek(1) != '=' && peek(1) != '"';
    const auto* found = single ? longer.end() : std::ranges::find_if(longer, [&](auto symbol) {
      return rest.starts_with(symbol);
    });
    at_ += found == longer.end() ? 1 : found->size();
  }

  Kind scan() {
    const char c = peek();
    if (c == '"') {
      scan_string();
      return Kind::string;
    }
    if (is_digit(c)) {
      skip_while([](char next) { return is_word(next) || next == '.'; });
      return Kind::number;
    }
    if (c == '\'' && scan_based_number()) return Kind::number;
    if (is_word(c) || (c == '`' && is_word(peek(1)))) {
      ++at_;
      skip_while(is_word);
      return c == '`' ? Kind::directive : Kind::name;
    }
    if (c == '\\') {
      skip_while([](char next) { return !is_space(next); });
      return Kind::name;
    }
    if (is_foreign(c)) {
      skip_while(is_foreign);
      return Kind::foreign;
    }
    scan_symbol();
    return Kind::symbol;
  }

  const SourceFile& file_;
  std::string_view text_;
  std::size_t at_ = 0;
  int line_ = 1;
  bool starts_line_ = true;
};

}  // namespace

SourceFile::SourceFile(fs::path file_path, std::string_view content, std::size_t room)
    : path(std::move(file_path)), text(plain_text(content)) {
  tokens = Lexer(*this).all(room);
}

std::size_t find_outside_brackets(Tokens tokens, std::size_t from,
                                  std::initializer_list<std::string_view> wanted) {
  int depth = 0;
  for (std::size_t at = from; at < tokens.size(); ++at) {
    const Token& token = tokens[at];
    if (depth == 0 && token.is_any(wanted)) return at;
    if (token.is_any({"(", "[", "{"})) ++depth;
    if (token.is_any({")", "]", "}"}) && --depth < 0) return at;
  }
  return tokens.size();
}

Tokens enclosed(Tokens tokens, std::size_t open) {
  return tokens.subspan(open + 1, find_outside_brackets(tokens, open + 1, {}) - open - 1);
}

std::vector<Tokens> split_at_commas(Tokens tokens) {
  std::vector<Tokens> items;
  for (std::size_t from = 0; from < tokens.size();) {
    const std::size_t comma = find_outside_brackets(tokens, from, {","});
    items.push_back(tokens.subspan(from, comma - from));
    from = comma + 1;
  }
  return items;
}

std::string string_value(const Token& literal) {
  std::string value;
  const std::string_view text = literal.text;
  for (std::size_t at = 1; at + 1 < text.size(); ++at) {
    if (text[at] == '\\' && (text[at + 1] == '"' || text[at + 1] == '\\')) ++at;
    value += text[at];
  }
  return value;
}

Diagnostic diagnostic_at(const Token& token, Code code, std::string message, std::string help) {
  return {printable(token.file->path.string()), "line " + std::to_string(token.line), code,
          std::move(message), std::move(help)};
}

}  // namespace tfpgen::verilog
