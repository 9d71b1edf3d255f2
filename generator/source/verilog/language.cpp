#include "source/verilog/language.hpp"

#include <algorithm>
#include <set>
#include <unordered_set>

#include "support/text.hpp"

namespace tfpgen::verilog {
namespace {

// The keywords that IEEE 1800-2017 adds to those of IEEE 1364-2005, and the classes in its package
// std, which Verilator reserves too.
bool is_reserved(const Token& token) {
  static const std::vector<std::string> all = words(
      "accept_on alias always_comb always_ff always_latch assert assume before bind bins binsof "
      "bit break byte chandle checker class clocking const constraint context continue cover "
      "covergroup coverpoint cross dist do endchecker endclass endclocking endgroup endinterface "
      "endpackage endprogram endproperty endsequence enum eventually expect export extends extern "
      "final first_match foreach forkjoin global iff ignore_bins illegal_bins implements implies "
      "import inside int interconnect interface intersect join_any join_none let local logic "
      "longint matches modport nettype new nexttime null package packed priority program property "
      "protected pure rand randc randcase randsequence ref reject_on restrict return s_always "
      "s_eventually s_nexttime s_until s_until_with sequence shortint shortreal soft solve static "
      "string strong struct super sync_accept_on sync_reject_on tagged this throughout "
      "timeprecision timeunit type typedef union unique unique0 until until_with untyped var "
      "virtual void wait_order weak wildcard with within "
      "mailbox process randomize semaphore");
  static const std::unordered_set<std::string_view> reserved(all.begin(), all.end());
  return token.is_name() && reserved.contains(token.text);
}

// Whether the word at `at` stands where only a name can. Each name does so at least once, where it
// is declared or connected.
bool stands_as_name(Tokens tokens, std::size_t at) {
  static const Token nothing;
  const auto near = [&](int offset) -> const Token& {
    const std::size_t index = at + static_cast<std::size_t>(offset);
    return index < tokens.size() ? tokens[index] : nothing;
  };
  if (near(-1).is_any({".", "module", "macromodule", "posedge", "negedge", "assign"})) return true;
  if (near(-1).is(":")) return near(-2).is_any({"begin", "fork"});
  if (near(1).is("(")) {
    const bool is_statement = near(0).is_any({"assert", "assume", "cover", "expect", "foreach",
                                              "iff", "new", "property", "return", "type", "with"});
    return near(2).is_any({".", "input"}) ||
           (!is_statement && (near(-1).is_name() || near(-1).is_any({")", "]"})));
  }
  if (near(-1).is("(")) return near(1).is_any({",", ")"}) && !near(-2).text.starts_with('$');
  if (!near(-1).is_any({",", "]", "input", "output", "inout", "wire", "tri", "reg", "integer",
                        "real", "time", "signed", "genvar", "event", "parameter", "localparam",
                        "function", "task", "automatic"})) {
    return false;
  }
  // In "reg bit [0:7];" it is a name, and in "input bit [7:0] a" a type.
  constexpr std::size_t longest_ranges = 200;
  const Tokens rest = tokens.subspan(at, std::min(longest_ranges, tokens.size() - at));
  std::size_t next = 1;
  while (next < rest.size() && rest[next].is("[")) next += enclosed(rest, next).size() + 2;
  return next < rest.size() && rest[next].is_any({",", ";", ")", "="});
}

Language language_of(Tokens tokens, const std::set<std::string_view>& modules) {
  std::set<std::string_view> names;
  std::set<std::string_view> hallmarks;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const Token& token = tokens[at];
    if (!is_reserved(token)) continue;
    if (modules.contains(token.text) || stands_as_name(tokens, at)) names.insert(token.text);
    if (token.is_any({"logic", "always_ff", "always_comb", "typedef", "endpackage"})) {
      hallmarks.insert(token.text);
    }
  }
  if (!std::ranges::includes(names, hallmarks)) return Language::system_verilog;
  return names.empty() ? Language::either : Language::verilog;
}

}  // namespace

std::vector<Language> languages_of(const Preprocessed& text, const Outline& outline) {
  std::set<std::string_view> modules;
  for (const Scope& module : outline.modules) {
    if (is_reserved(module.name)) modules.insert(module.name.text);
  }
  std::vector<Language> languages;
  std::size_t start = 0;
  for (const std::size_t end : text.file_ends) {
    languages.push_back(language_of(Tokens(text.tokens).subspan(start, end - start), modules));
    start = end;
  }
  return languages;
}

}  // namespace tfpgen::verilog
