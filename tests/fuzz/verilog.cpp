#include "fuzz.hpp"
#include "source/verilog/language.hpp"
#include "source/verilog/memory_files.hpp"
#include "source/verilog/preprocessor.hpp"
#include "source/verilog/widths.hpp"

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
  for (const auto& name : verilog::memory_files(outline, module, {}).names) {
    for (const auto& part : name.parts) verilog::string_value(part);
  }
}

void read_image(std::string_view text) {
  const auto image = verilog::read_memory_image(text, verilog::Radix::either, "fuzz.hex");
  if (image.fault) return;
  const std::string copy = verilog::portable_text(image);
  const auto again = verilog::read_memory_image(copy, verilog::Radix::hex, "copy.hex");
  require(!again.fault && again.is_portable && again.words.size() == image.words.size(),
          "a copy needs no mending, and has every word");
}

}  // namespace

// Every `include names the file itself.
void try_input(std::string_view input) {
  const verilog::SourceFile file("fuzz.sv", input);
  read_image(file.text);
  verilog::Preprocessed text;
  try {
    text = verilog::preprocess({&file}, {"SYNTHESIS"}, [&](const auto&) { return &file; });
  } catch (const Failure& failure) {
    return require(failure.code() == ExitCode::bad_input, "a limit is bad input");
  }
  Diagnostics diagnostics;
  for (const auto& error : text.errors) diagnostics.error(error);
  require_plain_text(diagnostics);
  const auto outline = verilog::outline_of(text.tokens);
  require(verilog::languages_of(text, outline).size() == 1, "a file has a language");
  for (const auto& module : outline.modules) read_module(outline, module);
}

}  // namespace tfpgen::fuzz
