#include "source/verilog/widths.hpp"

#include <algorithm>
#include <cstdlib>

#include "support/text.hpp"

namespace tfpgen::verilog {
namespace {

constexpr int max_depth = 500;
constexpr std::size_t max_steps = 50'000;  // types can grow exponentially
constexpr std::int64_t max_bits = 1 << 24;

std::optional<Shape> built_in_type(const Token& token) {
  if (token.is_any({"integer", "int"})) return Shape{32, true};
  if (token.is("byte")) return Shape{8, true};
  if (token.is("shortint")) return Shape{16, true};
  if (token.is("longint")) return Shape{64, true};
  if (token.is_any({"reg", "logic", "bit"})) return Shape{};
  return std::nullopt;
}

}  // namespace

Shape Widths::of(const Declaration& port) {
  if (port.is_array) throw Unknown("a range after its name, which makes it an array");
  steps_ = 0;
  return shape_of(port.type, module_, 0).value_or(Shape{});
}

void Widths::spend(std::size_t steps) {
  steps_ += steps;
  if (steps_ > max_steps) throw Unknown("more definitions than tfpgen follows");
}

std::optional<Shape> Widths::shape_of(Tokens type, const Scope& scope, int depth) {
  spend(type.size());
  std::optional<Shape> shape;
  std::optional<bool> is_signed;
  for (std::size_t at = 0; at < type.size(); ++at) {
    const Token& token = type[at];
    if (token.is("[")) {
      const Tokens range = enclosed(type, at);
      at += range.size() + 1;
      // The bounds' colon is the first that no question mark claims.
      std::size_t colon = find_outside_brackets(range, 0, {"?", ":"});
      for (int open = 0; colon < range.size() && (range[colon].is("?") || open > 0);) {
        open += range[colon].is("?") ? 1 : -1;
        colon = find_outside_brackets(range, colon + 1, {"?", ":"});
      }
      if (colon == range.size()) throw Unknown("a range with no colon");
      const auto bound = [&](Tokens expression) {
        return std::clamp(value_of(expression, scope, depth), -max_bits, max_bits);
      };
      const auto left = bound(range.first(colon));
      const auto right = bound(range.subspan(colon + 1));
      const Shape inner = shape.value_or(Shape{});
      shape = {std::min(inner.bits * (std::abs(left - right) + 1), max_bits), inner.is_signed,
               inner.ranges + 1, left, right};
    } else if (token.is_any({"signed", "unsigned"})) {
      is_signed = token.is("signed");
    } else if (const auto built_in = built_in_type(token)) {
      shape = built_in;
    } else if (token.is_any({"struct", "union", "enum", "real", "string", "type"})) {
      throw Unknown("a " + std::string(token.text) + " type, which tfpgen does not size");
    } else if (!token.is_any({"wire", "tri", "uwire", "var"})) {
      const bool qualified = at + 2 < type.size() && type[at + 1].is("::");
      if (qualified) at += 2;
      const Found found = find(scope, qualified ? token.text : "", type[at].text, depth);
      shape = shape_of(found.declaration->type, *found.scope, depth + 1);
    }
  }
  if (shape && is_signed) shape->is_signed = *is_signed;
  return shape;
}

std::int64_t Widths::value_of(Tokens expression, const Scope& scope, int depth) {
  spend(expression.size());
  return evaluate(expression, [&](std::string_view package, std::string_view name) {
    return constant(find(scope, package, name, depth), depth + 1);
  });
}

std::int64_t Widths::constant(const Found& found, int depth) {
  const Declaration& declared = *found.declaration;
  if (known_.contains(&declared)) return known_.at(&declared);
  const std::string name(declared.name.text);
  std::int64_t value = 0;
  if (found.scope != &module_ || !overrides_.contains(name)) {
    value = value_of(declared.value, *found.scope, depth);
  } else if (const auto* number = std::get_if<std::int64_t>(&overrides_.at(name))) {
    value = *number;
  } else {
    throw Unknown(name + ", to which the config gives a text");
  }
  const auto shape = shape_of(declared.type, *found.scope, depth);
  return known_[&declared] = shape ? truncated(value, shape->bits, shape->is_signed) : value;
}

Widths::Found Widths::find(const Scope& scope, std::string_view package, std::string_view name,
                           int depth) {
  if (depth > max_depth)
    throw Unknown(printable(name) + ", which is defined by itself or too deeply");
  std::vector<const Scope*> scopes;
  const auto add_package = [&](std::string_view package_name) {
    spend(1);
    if (packages_.contains(package_name)) scopes.push_back(packages_.at(package_name));
  };
  if (package.empty()) {
    for (const Scope* outer : {&scope, &outline_.outside}) {
      scopes.push_back(outer);
      for (const auto imported : outer->imported_packages) add_package(imported);
    }
  } else {
    add_package(package);
  }
  for (const Scope* one : scopes) {
    if (!constants_.contains(one)) constants_[one] = by_name(one->constants);
    if (constants_[one].contains(name)) return {one, constants_[one].at(name)};
  }
  throw Unknown(printable(name) + ", which is no parameter or typedef in these files");
}

}  // namespace tfpgen::verilog
