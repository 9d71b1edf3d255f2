#include "source/verilog/preprocessor.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <unordered_map>
#include <utility>

#include "source/verilog/characters.hpp"
#include "support/text.hpp"

namespace tfpgen::verilog {
namespace {

// A long name, or one that a macro pastes together, counts as several tokens.
constexpr std::size_t bytes_in_token = 32;
constexpr std::size_t tokens_in_expansion = 4;  // what it costs to start one

struct Macro {
  bool takes_arguments = false;
  std::vector<Tokens> formals;  // each a name, and perhaps "= default"
  std::vector<Token> body;
};

// Takes the rest of the line off the front of `rest`.
Tokens take_line(Tokens& rest) {
  const auto end = std::ranges::find_if(rest, &Token::starts_line);
  const Tokens line(rest.begin(), end);
  rest = rest.subspan(line.size());
  return line;
}

std::string_view take_name(Tokens& rest) {
  if (rest.empty()) return "";
  const std::string_view name = rest.front().text;
  rest = rest.subspan(1);
  return name;
}

Tokens take_brackets(Tokens& rest) {
  if (rest.empty() || !rest.front().is("(")) return {};
  const Tokens inside = enclosed(rest, 0);
  rest = rest.subspan(std::min(inside.size() + 2, rest.size()));
  return inside;
}

// How far it is to the `elsif, `else or `endif that ends this branch.
std::size_t branch_length(Tokens rest) {
  int open = 0;
  const auto end = std::ranges::find_if(rest, [&](const Token& token) {
    if (token.kind != Token::Kind::directive) return false;
    if (token.is_any({"`ifdef", "`ifndef"})) ++open;
    return token.is("`endif") ? open-- == 0 : open == 0 && token.is_any({"`elsif", "`else"});
  });
  return static_cast<std::size_t>(end - rest.begin());
}

std::size_t size_of(const Token& token) { return 1 + token.text.size() / bytes_in_token; }

class Preprocessor {
 public:
  Preprocessor(const std::vector<std::string>& defined, const FindInclude& find_include)
      : find_include_(find_include) {
    for (const auto& name : defined) macros_[name] = {};
  }

  Preprocessed run(const std::vector<const SourceFile*>& files) {
    for (const SourceFile* file : files) {
      read(file->tokens, 0, true);
      result_.file_ends.push_back(result_.tokens.size());
    }
    return std::move(result_);
  }

 private:
  void error(const Token& token, Code code, std::string message, std::string help) {
    result_.errors.push_back(diagnostic_at(token, code, std::move(message), std::move(help)));
  }

  [[noreturn]] void give_up(const std::string& why) const {
    fail(diagnostic_at(*outermost_, Code::verilog_too_large, why,
                       "look for a macro that uses or multiplies itself, or a file that includes "
                       "itself or is included over and over"));
  }

  void spend(std::size_t tokens) {
    work_ += tokens;
    if (work_ <= most_tokens) return;
    give_up(fmt::format("at {}, macros and includes take your Verilog past the limit of {} tokens",
                        in_quotes(outermost_->text), most_tokens));
  }

  // A file's tokens last, and are counted here; an expansion's were counted as it was made.
  void read(Tokens rest, int depth, bool is_file) {
    if (depth > most_nesting) {
      give_up(fmt::format("{} nests macros or includes deeper than the limit of {}",
                          in_quotes(outermost_->text), most_nesting));
    }
    std::vector<bool> settled;  // for each open `ifdef, whether a branch has been taken
    while (!rest.empty() && result_.errors.size() < most_errors) {
      const Tokens before = rest;
      const Token& token = rest.front();
      rest = rest.subspan(1);
      if (depth == 0) outermost_ = &token;
      bool skips = false;
      if (token.kind != Token::Kind::directive) {
        keep(token);
      } else if (token.is_any({"`ifdef", "`ifndef"})) {
        skips = macros_.contains(take_name(rest)) != token.is("`ifdef");
        settled.push_back(!skips);
      } else if (token.is_any({"`elsif", "`else"}) && !settled.empty()) {
        const bool holds = token.is("`else") || macros_.contains(take_name(rest));
        skips = settled.back() || !holds;
        settled.back() = settled.back() || holds;
      } else if (token.is("`endif") && !settled.empty()) {
        settled.pop_back();
      } else {
        obey(token, rest, depth);
      }
      if (is_file) {
        for (const Token& one : before.first(before.size() - rest.size())) spend(size_of(one));
      }
      if (skips) rest = rest.subspan(is_file ? known_branch_length(rest) : branch_length(rest));
    }
  }

  // A header behind a guard costs nothing after the first time.
  std::size_t known_branch_length(Tokens rest) {
    if (rest.empty()) return 0;
    const auto [known, is_new] = branch_lengths_.emplace(rest.data(), 0);
    if (is_new) known->second = branch_length(rest);
    return known->second;
  }

  void keep(const Token& token) {
    if (token.kind != Token::Kind::foreign) return result_.tokens.push_back(token);
    const auto line = std::pair{token.file, token.line};
    if (std::exchange(last_foreign_line_, line) == line) return;
    const auto [name, help] = foreign_character(token.text);
    error(token, Code::bad_character, name + " is no part of Verilog", help);
  }

  void obey(const Token& directive, Tokens& rest, int depth) {
    if (directive.is("`define")) {
      define(take_line(rest));
    } else if (directive.is("`undef")) {
      macros_.erase(take_name(rest));
    } else if (directive.is("`include")) {
      include(directive, rest, depth);
    } else if (directive.is_any({"`timescale", "`pragma", "`line", "`begin_keywords"})) {
      take_line(rest);
    } else if (directive.is("`default_nettype")) {
      take_name(rest);
    } else if (const auto found = macros_.find(directive.text.substr(1)); found != macros_.end()) {
      read(expansion(found->second, rest), depth + 1, false);
    } else {
      result_.tokens.push_back(directive);
    }
  }

  void define(Tokens line) {
    const std::string_view name = take_name(line);
    Macro macro;
    macro.takes_arguments =
        !line.empty() && line.front().is("(") && line.front().text.begin() == name.end();
    // The line may be part of an expansion, which does not last.
    if (macro.takes_arguments) {
      const Tokens formals = take_brackets(line);
      macro.formals = split_at_commas(kept_.emplace_back(formals.begin(), formals.end()));
    }
    macro.body.assign(line.begin(), line.end());
    macros_[name] = std::move(macro);
  }

  void include(const Token& directive, Tokens& rest, int depth) {
    // A curly quote is reported as what it is.
    if (!rest.empty() && rest.front().kind == Token::Kind::foreign) return;
    std::vector<Token> name;
    if (!rest.empty()) name = {rest.front()};
    take_name(rest);
    for (int step = 0; step < most_nesting && name.size() == 1 && !name[0].is_string(); ++step) {
      const auto found = macros_.find(name[0].text.substr(1));
      name = found == macros_.end() ? std::vector<Token>{} : expansion(found->second, rest);
    }
    if (name.size() != 1 || !name[0].is_string()) {
      return error(directive, Code::bad_verilog, "tfpgen cannot tell which file this includes",
                   "write the file's name in double quotes");
    }
    const SourceFile*& file = included_[name[0].text.data()];
    if (file == nullptr) file = find_include_(name[0]);
    if (file != nullptr) return read(file->tokens, depth + 1, true);
    error(directive, Code::file_not_found,
          "there is no file " + in_quotes(string_value(name[0])) + " to include",
          R"(add its folder to "include_dirs")");
  }

  // Takes the macro's arguments off the front of `rest`.
  std::vector<Token> expansion(const Macro& macro, Tokens& rest) {
    spend(tokens_in_expansion);
    const auto actuals = split_at_commas(macro.takes_arguments ? take_brackets(rest) : Tokens{});
    std::map<std::string_view, Tokens> values;
    for (std::size_t i = 0; i < macro.formals.size(); ++i) {
      const Tokens formal = macro.formals[i];
      spend(formal.empty() ? 1 : size_of(formal[0]));
      if (formal.empty()) continue;
      const bool given = i < actuals.size() && !actuals[i].empty();
      values[formal[0].text] =
          given ? actuals[i] : formal.subspan(std::min<std::size_t>(2, formal.size()));
    }
    std::vector<Token> tokens;
    for (const Token& token : macro.body) {
      const auto found = values.find(token.text);
      if (found != values.end()) spend(size_of(token));
      for (const Token& part : found == values.end() ? Tokens(&token, 1) : found->second) {
        append(tokens, part);
      }
    }
    return tokens;
  }

  void append(std::vector<Token>& tokens, const Token& token) {
    spend(size_of(token));
    if (tokens.size() < 2 || !tokens.back().is("``")) return tokens.push_back(token);
    tokens.pop_back();
    Token& joined = tokens.back();
    spend(size_of(joined));
    joined.text = result_.pasted.emplace_back(std::string(joined.text) + std::string(token.text));
    if (joined.is_string()) joined.kind = Token::Kind::symbol;
  }

  const FindInclude& find_include_;
  std::unordered_map<std::string_view, Macro> macros_;
  std::unordered_map<const char*, const SourceFile*> included_;  // by where the name is written
  std::unordered_map<const Token*, std::size_t> branch_lengths_;
  std::deque<std::vector<Token>> kept_;
  Preprocessed result_;
  std::size_t work_ = 0;
  const Token* outermost_ = nullptr;  // in a listed file: what is being expanded
  std::pair<const SourceFile*, int> last_foreign_line_;
};

}  // namespace

Preprocessed preprocess(const std::vector<const SourceFile*>& files,
                        const std::vector<std::string>& defined, const FindInclude& find_include) {
  return Preprocessor(defined, find_include).run(files);
}

}  // namespace tfpgen::verilog
