#include "verilog/preprocessor.hpp"

#include <algorithm>
#include <map>

#include "support/text.hpp"

namespace tfpgen::verilog {
namespace {

constexpr int max_nesting = 64;
constexpr std::size_t max_work = 20'000'000;  // tokens; macros can grow exponentially

struct Macro {
  bool takes_arguments = false;
  std::vector<Tokens> formals;  // each a name, and perhaps "= default"
  std::vector<Token> body;
};

struct Condition {
  bool active = false;
  bool settled = false;  // no later branch can be taken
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

class Preprocessor {
 public:
  Preprocessor(const std::vector<std::string>& defined, const FindInclude& find_include)
      : find_include_(find_include) {
    for (const auto& name : defined) macros_[name] = {};
  }

  Preprocessed run(const std::vector<const SourceFile*>& files) {
    for (const SourceFile* file : files) read(file->tokens, 0);
    return std::move(result_);
  }

 private:
  void read(Tokens rest, int depth) {
    work_ += rest.size();
    std::vector<Condition> conditions;
    while (!rest.empty() && !gave_up_) {
      const Token& token = rest.front();
      rest = rest.subspan(1);
      const bool active = conditions.empty() || conditions.back().active;
      if (token.kind != Token::Kind::directive) {
        if (active) result_.tokens.push_back(token);
      } else if (token.is_any({"`ifdef", "`ifndef"})) {
        const bool holds = macros_.contains(take_name(rest)) == token.is("`ifdef");
        conditions.push_back({active && holds, !active || holds});
      } else if (token.is_any({"`elsif", "`else"}) && !conditions.empty()) {
        const bool holds = token.is("`else") || macros_.contains(take_name(rest));
        Condition& last = conditions.back();
        last = {holds && !last.settled, holds || last.settled};
      } else if (token.is("`endif") && !conditions.empty()) {
        conditions.pop_back();
      } else if (active) {
        obey(token, rest, depth);
      }
    }
  }

  void obey(const Token& directive, Tokens& rest, int depth) {
    if (depth > max_nesting || work_ > max_work) {
      result_.errors.push_back(diagnostic_at(
          directive, "bad-verilog", printable(directive.text) + " expands without end",
          "look for a macro that uses itself, or a file that includes itself"));
      gave_up_ = true;
    } else if (directive.is("`define")) {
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
      read(expansion(found->second, rest), depth + 1);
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
    std::vector<Token> name;
    if (!rest.empty()) name = {rest.front()};
    take_name(rest);
    for (int step = 0; step < max_nesting && name.size() == 1 && !name[0].is_string(); ++step) {
      const auto found = macros_.find(name[0].text.substr(1));
      name = found == macros_.end() ? std::vector<Token>{} : expansion(found->second, rest);
    }
    if (name.size() != 1 || !name[0].is_string()) {
      result_.errors.push_back(diagnostic_at(directive, "bad-verilog",
                                             "tfpgen cannot tell which file this includes",
                                             "write the file's name in double quotes"));
    } else if (const SourceFile* file = find_include_(name[0])) {
      read(file->tokens, depth + 1);
    } else {
      result_.errors.push_back(
          diagnostic_at(directive, "file-not-found",
                        "there is no file " + in_quotes(string_value(name[0])) + " to include",
                        R"(add its folder to "include_dirs")"));
    }
  }

  // Takes the macro's arguments off the front of `rest`.
  std::vector<Token> expansion(const Macro& macro, Tokens& rest) {
    const auto actuals = split_at_commas(macro.takes_arguments ? take_brackets(rest) : Tokens{});
    std::map<std::string_view, Tokens> values;
    for (std::size_t i = 0; i < macro.formals.size(); ++i) {
      const Tokens formal = macro.formals[i];
      if (formal.empty()) continue;
      const bool given = i < actuals.size() && !actuals[i].empty();
      values[formal[0].text] =
          given ? actuals[i] : formal.subspan(std::min<std::size_t>(2, formal.size()));
    }
    std::vector<Token> tokens;
    for (const Token& token : macro.body) {
      const auto found = values.find(token.text);
      for (const Token& part : found == values.end() ? Tokens(&token, 1) : found->second) {
        append(tokens, part);
      }
    }
    return tokens;
  }

  void append(std::vector<Token>& tokens, const Token& token) {
    if (tokens.size() < 2 || !tokens.back().is("``")) return tokens.push_back(token);
    tokens.pop_back();
    Token& joined = tokens.back();
    joined.text = result_.pasted.emplace_back(std::string(joined.text) + std::string(token.text));
    if (joined.is_string()) joined.kind = Token::Kind::symbol;
  }

  const FindInclude& find_include_;
  std::map<std::string_view, Macro> macros_;
  std::deque<std::vector<Token>> kept_;
  Preprocessed result_;
  std::size_t work_ = 0;
  bool gave_up_ = false;
};

}  // namespace

Preprocessed preprocess(const std::vector<const SourceFile*>& files,
                        const std::vector<std::string>& defined, const FindInclude& find_include) {
  return Preprocessor(defined, find_include).run(files);
}

}  // namespace tfpgen::verilog
