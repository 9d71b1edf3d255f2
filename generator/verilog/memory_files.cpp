#include "verilog/memory_files.hpp"

#include <algorithm>
#include <map>

namespace tfpgen::verilog {
namespace {

// `top`, the modules that it names, and so on down; then every package.
std::vector<const Scope*> scopes_under(const Outline& outline, const Scope& top) {
  std::map<std::string_view, const Scope*> unseen;
  for (const Scope& module : outline.modules) unseen[module.name.text] = &module;
  unseen.erase(top.name.text);
  std::vector<const Scope*> scopes{&top};
  for (std::size_t next = 0; next < scopes.size(); ++next) {
    for (const Token& token : scopes[next]->tokens) {
      if (!token.is_name()) continue;
      if (auto found = unseen.extract(token.text)) scopes.push_back(found.mapped());
    }
  }
  for (const Scope& package : outline.packages) scopes.push_back(&package);
  scopes.push_back(&outline.outside);
  return scopes;
}

struct Assignment {
  Tokens value;
  bool is_default = false;
};

class Tracer {
 public:
  explicit Tracer(std::set<std::string_view> overridden) : overridden_(std::move(overridden)) {}

  void gather(const Scope& scope) {
    for (const auto& constant : scope.constants) {
      assignments_.emplace(constant.name.text, Assignment{constant.value, true});
    }
    const Tokens tokens = scope.tokens;
    for (std::size_t at = 2; at + 1 < tokens.size(); ++at) {
      if (!tokens[at + 1].is("(")) continue;
      if (tokens[at].is_any({"$readmemh", "$readmemb"})) {
        const auto arguments = split_at_commas(enclosed(tokens, at + 1));
        if (!arguments.empty()) first_arguments_.push_back(arguments[0]);
      } else if (tokens[at].is("#")) {
        for (const Tokens item : split_at_commas(enclosed(tokens, at + 1))) gather_override(item);
      }
    }
  }

  MemoryFiles trace() {
    if (first_arguments_.empty()) return {};
    std::vector<Assignment> pending;
    for (const Tokens argument : first_arguments_) pending.push_back({argument});
    for (const Tokens value : by_position_) follow(value, false, pending);
    while (!pending.empty()) {
      const Assignment next = pending.back();
      pending.pop_back();
      follow(next.value, !next.is_default, pending);
    }
    return found_;
  }

 private:
  void gather_override(Tokens item) {
    if (item.size() == 1 && item[0].is_string()) by_position_.push_back(item);
    if (item.size() < 3 || !item[0].is(".") || !item[2].is("(")) return;
    const Tokens value = enclosed(item, 2);
    // .FILE(FILE) only hands the value down.
    if (value.size() == 1 && value[0].is(item[1].text)) return;
    assignments_.emplace(item[1].text, Assignment{value});
    overridden_.insert(item[1].text);
  }

  void follow(Tokens value, bool is_read, std::vector<Assignment>& pending) {
    // A name that is put together from parts is for the config's "data" to list.
    if (std::ranges::any_of(value, [](const Token& token) { return token.is("{"); })) return;
    for (const Token& token : value) {
      if (token.is_string()) found_.literals.push_back({token, is_read && value.size() == 1});
      if (!token.is_name() || !found_.parameters.insert(token.text).second) continue;
      const auto [first, last] = assignments_.equal_range(token.text);
      const bool has_one_value = std::distance(first, last) == 1 && value.size() == 1 && is_read &&
                                 !overridden_.contains(token.text);
      for (auto one = first; one != last; ++one) {
        pending.push_back({one->second.value, one->second.is_default && !has_one_value});
      }
    }
  }

  std::set<std::string_view> overridden_;
  std::multimap<std::string_view, Assignment> assignments_;
  std::vector<Tokens> first_arguments_;
  std::vector<Tokens> by_position_;
  MemoryFiles found_;
};

}  // namespace

MemoryFiles memory_files(const Outline& outline, const Scope& top,
                         std::set<std::string_view> overridden) {
  Tracer tracer(std::move(overridden));
  for (const Scope* scope : scopes_under(outline, top)) tracer.gather(*scope);
  return tracer.trace();
}

}  // namespace tfpgen::verilog
