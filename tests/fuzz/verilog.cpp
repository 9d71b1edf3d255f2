#include "fuzz.hpp"
#include "verilog/memory_files.hpp"
#include "verilog/preprocessor.hpp"
#include "verilog/widths.hpp"

namespace tfpgen::fuzz {
namespace {

void read_module(const verilog::Outline& outline, const verilog::Scope& module) {
  const verilog::Overrides none;
  verilog::Widths widths(outline, module, none);
  for (const auto& port : module.ports) {
    try {
      require(widths.of(port).bits > 0, "a port has a bit");
    } catch (const verilog::Unknown&) {
      continue;
    }
  }
  for (const auto& literal : verilog::memory_files(outline, module, {}).literals) {
    verilog::string_value(literal.token);
  }
}

}  // namespace

// Every `include names the file itself.
void try_input(std::string_view input) {
  const verilog::SourceFile file("fuzz.sv", std::string(input));
  const auto text = verilog::preprocess({&file}, {"SYNTHESIS"}, [&](const auto&) { return &file; });
  Diagnostics diagnostics;
  for (const auto& error : text.errors) diagnostics.error(error);
  require_plain_text(diagnostics);
  const auto outline = verilog::outline_of(text.tokens);
  for (const auto& module : outline.modules) read_module(outline, module);
}

}  // namespace tfpgen::fuzz
