#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <variant>

#include "source/verilog/expression.hpp"
#include "source/verilog/outline.hpp"

namespace tfpgen::verilog {

using Overrides = std::map<std::string, std::variant<std::int64_t, std::string>>;

struct Shape {
  std::int64_t bits = 1;
  bool is_signed = false;
  int ranges = 0;
  std::int64_t left = 0;  // the bounds of the last
  std::int64_t right = 0;
};

// The sizes of a module's ports, when it is instantiated with `overrides`.
class Widths {
 public:
  Widths(const Outline& outline, const Scope& module, const Overrides& overrides)
      : outline_(outline),
        module_(module),
        overrides_(overrides),
        packages_(by_name(outline.packages)) {}

  // Throws Unknown.
  Shape of(const Declaration& port);

 private:
  struct Found {
    const Scope* scope;
    const Declaration* declaration;
  };

  // Nothing for a type with no size of its own, such as that of a plain parameter.
  std::optional<Shape> shape_of(Tokens type, const Scope& scope, int depth);
  std::int64_t value_of(Tokens expression, const Scope& scope, int depth);
  std::int64_t constant(const Found& found, int depth);
  Found find(const Scope& scope, std::string_view package, std::string_view name, int depth);
  void spend(std::size_t steps);

  const Outline& outline_;
  const Scope& module_;
  const Overrides& overrides_;
  std::unordered_map<std::string_view, const Scope*> packages_;
  std::map<const Scope*, std::unordered_map<std::string_view, const Declaration*>> constants_;
  std::map<const Declaration*, std::int64_t> known_;
  std::size_t steps_ = 0;  // for this port
};

}  // namespace tfpgen::verilog
