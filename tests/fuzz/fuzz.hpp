#pragma once

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string_view>

#include "support/diagnostic.hpp"
#include "support/text.hpp"

namespace tfpgen::fuzz {

// Each target defines this.
void try_input(std::string_view input);

inline void require(bool holds, const char* promise) {
  if (holds) return;
  std::fprintf(stderr, "broken promise: %s\n", promise);
  std::abort();
}

inline void require_plain_text(const Diagnostics& diagnostics) {
  for (const auto& one : diagnostics.all()) {
    const std::string text = one.file + one.pointer + one.message + one.help + one.note;
    require(printable(text) == text, "no control character reaches the terminal");
  }
}

inline void require_value_or_error(bool has_value, const Diagnostics& diagnostics) {
  require(has_value != diagnostics.has_errors(), "there is a value or an error, and not both");
  require_plain_text(diagnostics);
}

}  // namespace tfpgen::fuzz

// Each fuzzer is one source file, so this is defined once.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  tfpgen::fuzz::try_input({reinterpret_cast<const char*>(data), size});
  return 0;
}
