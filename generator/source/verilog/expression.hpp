#pragma once

#include <cstdint>
#include <functional>
#include <stdexcept>
#include <string>

#include "source/verilog/tokens.hpp"

namespace tfpgen::verilog {

// Thrown where a value cannot be worked out. what() completes "it depends on ...".
class Unknown : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The value of `name` or, if `package` is not empty, of `package::name`.
using LookUp = std::function<std::int64_t(std::string_view package, std::string_view name)>;

// A constant expression over whole numbers. Operators whose result depends on their operands'
// widths, such as ~ and concatenation, are Unknown, and so is a result beyond 63 bits.
std::int64_t evaluate(Tokens expression, const LookUp& look_up);

// `value` as a variable of that many bits holds it.
std::int64_t truncated(std::int64_t value, std::int64_t bits, bool is_signed);

}  // namespace tfpgen::verilog
