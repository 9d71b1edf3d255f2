#pragma once

#include <optional>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "source/verilog/tokens.hpp"

namespace tfpgen::verilog {

// A port, a constant or a type's name.
struct Declaration {
  Token name;
  std::string_view keyword;  // input, output, inout, parameter, localparam, typedef, or empty
  Tokens type;               // "logic signed [7:0]"
  bool is_array = false;     // has a range after its name
  Tokens value;
};

// A module, a package, or what is outside them all.
struct Scope {
  Token name;
  std::vector<Declaration> ports;
  std::vector<Declaration> constants;  // and types
  std::vector<std::string_view> imported_packages;
  Tokens tokens;
  std::optional<Token> unreadable;  // the first place in the header that makes no sense
};

// Points into the tokens that it is made from.
struct Outline {
  std::vector<Scope> modules;
  std::vector<Scope> packages;
  Scope outside;
};

Outline outline_of(Tokens tokens);

// Null if there is none.
template <typename Named>
const Named* find_named(const std::vector<Named>& all, std::string_view name) {
  for (const Named& one : all) {
    if (one.name.is(name)) return &one;
  }
  return nullptr;
}

// For many look-ups: the first of each name.
template <typename Named>
std::unordered_map<std::string_view, const Named*> by_name(const std::vector<Named>& all) {
  std::unordered_map<std::string_view, const Named*> index;
  for (const Named& one : all) index.emplace(one.name.text, &one);
  return index;
}

}  // namespace tfpgen::verilog
