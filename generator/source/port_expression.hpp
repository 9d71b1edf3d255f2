#pragma once

#include <functional>
#include <stdexcept>
#include <string>

#include "source/verilog/widths.hpp"

namespace tfpgen::source {

// Verilog whose width does not depend on where it stands.
struct Bits {
  std::string text;
  int width = 1;
};

// What a name in an expression stands for.
struct NamedNet {
  std::string net;  // declared [bits - 1:0]
  verilog::Shape shape;
  bool negates_each_bit = false;  // under !, as under ~
};

struct BadExpression : std::runtime_error {
  BadExpression(const std::string& message, std::string way_forward,
                Code kind = Code::bad_expression)
      : std::runtime_error(message), help(std::move(way_forward)), code(kind) {}

  std::string help;
  Code code;
};

// Is told whether a select follows the name. Throws BadExpression for one that it does not know.
using FindNet = std::function<NamedNet(const std::string& name, bool is_selected)>;

// Translates a config's names, selects, {}, constants, ! and ~. A number with no size has
// `plain_width` bits. Throws BadExpression.
Bits translate(const std::string& expression, int plain_width, const FindNet& find);

}  // namespace tfpgen::source
