#include "source/verilog/memory_files.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>
#include <unordered_set>
#include <utility>

namespace tfpgen::verilog {
namespace {

using Parts = std::vector<Token>;

// Joined names multiply. Those beyond these bounds are not found, as any that is computed is not.
constexpr std::size_t most_joining_steps = 500'000;
constexpr int deepest_joining = 200;

struct Assignment {
  Tokens value;
  bool is_default = false;
};

// The values that each name may have, and the calls that take a file's name.
class Flows {
 public:
  Flows(const Outline& outline, const Scope& top, const std::map<std::string_view, Token>& given) {
    for (const Scope& module : outline.modules) {
      Module& known = modules_[module.name.text] = {&module};
      for (const auto& constant : module.constants) {
        if (constant.keyword == "parameter") known.parameters.push_back(constant.name.text);
      }
    }
    for (const auto& [name, value] : given) variables[name].values.push_back({Tokens(&value, 1)});
    modules_[top.name.text].is_used = true;
    pending_ = {&top, &outline.outside};
    for (const Scope& package : outline.packages) pending_.push_back(&package);
    while (!pending_.empty()) {
      const Scope* scope = pending_.back();
      pending_.pop_back();
      gather_constants(*scope);
      for (std::size_t at = 1; at + 2 < scope->tokens.size(); ++at) at += gather(scope->tokens, at);
    }
  }

  struct Variable {
    std::vector<Assignment> values;
    std::vector<Token> string_types;
  };

  std::unordered_map<std::string_view, Variable> variables;
  std::map<Radix, std::vector<Assignment>> arguments;

 private:
  struct Module {
    const Scope* scope = nullptr;
    std::vector<std::string_view> parameters;
    bool is_used = false;
  };

  void gather_constants(const Scope& scope) {
    for (const auto& constant : scope.constants) {
      Variable& variable = variables[constant.name.text];
      variable.values.push_back({constant.value, true});
      if (constant.type.size() == 1 && constant.type[0].is("string")) {
        variable.string_types.push_back(constant.type[0]);
      }
      gathered_.insert(constant.value.data());
    }
  }

  // Returns how many of the tokens after `at` it has dealt with.
  std::size_t gather(Tokens tokens, std::size_t at) {
    const Token& token = tokens[at];
    if (!token.is_name()) return 0;
    if (token.is_any({"$readmemh", "$readmemb"}) && tokens[at + 1].is("(")) {
      const Tokens name = up_to_comma(tokens, at + 2);
      arguments[token.is("$readmemh") ? Radix::hex : Radix::binary].push_back({name});
      return name.size();
    }
    // A defparam, or a parameter inside a block.
    if (tokens[at + 1].is("=") && !gathered_.contains(&tokens[at + 2]) &&
        (tokens[at + 2].is_string() || tokens[at - 1].is_any({".", "localparam", "parameter"}))) {
      const Tokens value = up_to_comma(tokens, at + 2);
      variables[token.text].values.push_back({value, !tokens[at - 1].is(".")});
      return value.size();
    }
    const auto found = modules_.find(token.text);
    if (found == modules_.end()) return 0;
    Module& module = found->second;
    if (!std::exchange(module.is_used, true)) pending_.push_back(module.scope);
    if (at == 1 || !tokens[at + 1].is("#") || !tokens[at + 2].is("(")) return 0;
    const Tokens list = enclosed(tokens, at + 2);
    std::size_t position = 0;
    for (const Tokens item : split_at_commas(list)) gather_override(module, position++, item);
    return list.size();
  }

  static Tokens up_to_comma(Tokens tokens, std::size_t from) {
    return tokens.subspan(from, find_outside_brackets(tokens, from, {",", ";"}) - from);
  }

  void gather_override(const Module& module, std::size_t position, Tokens item) {
    const bool is_named = item.size() >= 3 && item[0].is(".") && item[2].is("(");
    if (!is_named && position >= module.parameters.size()) return;
    const std::string_view name = is_named ? item[1].text : module.parameters[position];
    const Tokens value = is_named ? enclosed(item, 2) : item;
    // .FILE(FILE) only hands the value down.
    if (value.size() != 1 || !value[0].is(name)) variables[name].values.push_back({value});
  }

  std::unordered_map<std::string_view, Module> modules_;
  std::vector<const Scope*> pending_;
  std::unordered_set<const Token*> gathered_;
};

class Tracer {
 public:
  explicit Tracer(const Flows& flows) : flows_(flows) {}

  MemoryFiles trace() {
    for (const auto& [radix, arguments] : flows_.arguments) {
      radix_ = radix;
      followed_.clear();
      pending_ = arguments;
      while (!pending_.empty()) {
        const Assignment next = pending_.back();
        pending_.pop_back();
        follow(next.value, !next.is_default);
      }
    }
    return std::move(found_);
  }

 private:
  void note(const Parts& parts, bool is_read) {
    std::vector<const char*> places;
    for (const Token& part : parts) places.push_back(part.text.data());
    const auto [known, is_new] = noted_.emplace(std::move(places), found_.names.size());
    if (is_new) return found_.names.push_back({parts, is_read, radix_});
    auto& name = found_.names[known->second];
    name.is_read = name.is_read || is_read;
    if (name.radix != radix_) name.radix = Radix::either;
  }

  const std::vector<Assignment>& values_of(const Token& name) {
    static const std::vector<Assignment> none;
    const auto found = flows_.variables.find(name.text);
    if (found == flows_.variables.end()) return none;
    const auto& [values, types] = found->second;
    if (looked_up_.insert(name.text).second) {
      found_.string_types.insert(found_.string_types.end(), types.begin(), types.end());
    }
    return values;
  }

  void follow(Tokens value, bool is_read) {
    is_read = is_read && value.size() == 1;
    for (std::size_t at = 0; at < value.size(); ++at) {
      const Token& token = value[at];
      if (token.is("{")) {
        const Tokens inside = enclosed(value, at);
        for (const Parts& parts : joined(inside, 0)) note(parts, false);
        at += inside.size();
      } else if (token.is_string()) {
        note({token}, is_read);
      } else if (token.is_name() && followed_.insert(token.text).second) {
        const auto& values = values_of(token);
        for (const Assignment& one : values) {
          pending_.push_back({one.value, one.is_default && !(is_read && values.size() == 1)});
        }
      }
    }
  }

  bool can_spend(std::size_t steps) { return (steps_ += steps + 1) <= most_joining_steps; }

  // Each way to fill in the items of a concatenation.
  std::vector<Parts> joined(Tokens items, int depth) {
    std::vector<Parts> starts(items.empty() ? 0 : 1);
    for (const Tokens item : split_at_commas(items)) {
      std::vector<Parts> longer;
      for (const Parts& end : texts_of(item, depth + 1)) {
        for (const Parts& start : starts) {
          if (!can_spend(start.size() + end.size())) return {};
          Parts& whole = longer.emplace_back(start);
          whole.insert(whole.end(), end.begin(), end.end());
        }
      }
      starts = std::move(longer);
    }
    return starts;
  }

  // Every text that an expression mentions, as either branch of a ?: may be taken.
  std::vector<Parts> texts_of(Tokens value, int depth) {
    std::vector<Parts> texts;
    if (depth > deepest_joining || !can_spend(value.size())) return texts;
    const auto add = [&](const std::vector<Parts>& more) {
      for (const Parts& parts : more) {
        if (can_spend(parts.size())) texts.push_back(parts);
      }
    };
    for (std::size_t at = 0; at < value.size(); ++at) {
      const Token& token = value[at];
      if (token.is("{")) {
        const Tokens inside = enclosed(value, at);
        add(joined(inside, depth));
        at += inside.size();
      } else if (token.is_string()) {
        texts.push_back({token});
      } else if (token.is_name()) {
        for (const Assignment& one : values_of(token)) {
          if (!can_spend(0)) break;
          // In .DIR({DIR, "/fonts"}) the inner name has only its other values.
          if (!open_.insert(&one).second) continue;
          add(texts_of(one.value, depth + 1));
          open_.erase(&one);
        }
      }
    }
    return texts;
  }

  const Flows& flows_;
  Radix radix_ = Radix::either;
  std::vector<Assignment> pending_;
  std::unordered_set<std::string_view> followed_;
  std::unordered_set<std::string_view> looked_up_;
  std::set<const Assignment*> open_;
  std::map<std::vector<const char*>, std::size_t> noted_;
  std::size_t steps_ = 0;
  MemoryFiles found_;
};

}  // namespace

MemoryFiles memory_files(const Outline& outline, const Scope& top,
                         const std::map<std::string_view, Token>& given) {
  const Flows flows(outline, top, given);
  return Tracer(flows).trace();
}

}  // namespace tfpgen::verilog
