#include "source/verilog/instances.hpp"

#include <algorithm>
#include <unordered_set>

#include "support/text.hpp"

namespace tfpgen::verilog {
namespace {

// A name that is none of the keywords which can stand beside a name and a bracket.
bool can_name_instance(const Token& token) {
  static const std::vector<std::string> all = words(
      "always always_comb always_ff always_latch and assert assign assume automatic begin buf "
      "bufif0 bufif1 case casex casez cover default do else end endcase endfunction endgenerate "
      "endtask final for foreach forever fork function generate if iff initial inside join "
      "macromodule module nand negedge nor not notif0 notif1 or posedge priority property pulldown "
      "pullup repeat return static task tran unique wait while wire xnor xor");
  static const std::unordered_set<std::string_view> keywords(all.begin(), all.end());
  return token.is_name() && token.text[0] != '$' && !keywords.contains(token.text);
}

}  // namespace

std::vector<const Token*> instances_in(Tokens tokens) {
  std::vector<const Token*> found;
  for (std::size_t at = 1; at + 2 < tokens.size(); ++at) {
    const bool has_parameters = tokens[at + 1].is("#");
    if (!has_parameters && !tokens[at + 2].is("(")) continue;
    if (!can_name_instance(tokens[at])) continue;
    if (tokens[at - 1].is_any({"module", "macromodule", "function", "automatic", "static", "]", ":",
                               "::", "@", "signed"})) {
      continue;
    }
    if (has_parameters ? tokens[at + 2].is("(") : can_name_instance(tokens[at + 1])) {
      found.push_back(&tokens[at]);
    }
  }
  return found;
}

Hierarchy hierarchy_of(const Outline& outline, const Scope& top) {
  constexpr std::size_t most_instances = 100'000;  // a module may instantiate itself
  const auto modules = by_name(outline.modules);
  std::unordered_map<const Scope*, std::vector<const Token*>> instances;
  Hierarchy hierarchy;
  std::vector<const Scope*> reached{&top};
  for (std::size_t next = 0, seen = 0; next < reached.size() && seen < most_instances; ++next) {
    const Scope* module = reached[next];
    if (!instances.contains(module)) instances[module] = instances_in(module->tokens);
    for (const Token* name : instances[module]) {
      ++seen;
      const auto found = modules.find(name->text);
      if (found == modules.end()) {
        ++hierarchy.cells[std::string(name->text)];
      } else if (found->second != module) {
        hierarchy.modules.emplace(name->text);
        reached.push_back(found->second);
      }
    }
  }
  return hierarchy;
}

}  // namespace tfpgen::verilog
