#pragma once

#include <optional>
#include <set>
#include <string>

#include "source/design.hpp"
#include "source/port_expression.hpp"

namespace tfpgen::source {

// "1 bit", "2 bits"
std::string bits_text(std::int64_t bits);

// The ports of the user's top module, while they are given their jobs.
class TopPorts {
 public:
  using Port = verilog::Declaration;

  // Unless the text is `complete`, a width that cannot be worked out is taken to follow from an
  // earlier fault.
  TopPorts(const config::Config& config, const verilog::Outline& outline, const verilog::Scope& top,
           bool complete, Diagnostics& diagnostics);

  [[nodiscard]] const verilog::Scope& module() const { return top_; }
  [[nodiscard]] const Port* find(const std::string& name) const;
  // "port red of pong"
  [[nodiscard]] std::string named(const Port& port) const;
  // Nothing, and an error, if it cannot be worked out.
  std::optional<verilog::Shape> shape_of(const Port& port);

  void claim(const Port* port) { claimed_.insert(port); }
  [[nodiscard]] bool is_claimed(const Port& port) const { return claimed_.contains(&port); }

  // For a name that the config has and the module lacks.
  [[nodiscard]] BadExpression no_such(const std::string& name) const;

  // Nothing, and an error at `pointer`, if the expression cannot be used.
  std::optional<Bits> translate_at(const std::string& pointer, const std::string& expression,
                                   int plain_width, const FindNet& find_net);

 private:
  const config::Config& config_;
  const verilog::Scope& top_;
  std::unordered_map<std::string_view, const Port*> ports_;
  bool complete_;
  verilog::Widths widths_;
  Diagnostics& diagnostics_;
  std::set<const Port*> claimed_;
};

}  // namespace tfpgen::source
