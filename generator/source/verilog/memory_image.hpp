#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/diagnostic.hpp"

namespace tfpgen::verilog {

enum class Radix : std::uint8_t { binary, hex, either };

// What a file for $readmemh or $readmemb holds. It points into the text that it is read from.
struct MemoryImage {
  struct Word {
    std::string_view digits;  // as written
    int line = 0;
    std::optional<std::int32_t> address;  // if an @ gives one
  };

  std::vector<Word> words;          // those under an @ are in rising order, one to an address
  std::optional<Diagnostic> fault;  // the first thing that has no place in a memory image
  bool is_portable = true;          // Yosys finds the same words in the text as it stands
};

// `text` has been through plain_text. `file` is for the fault.
MemoryImage read_memory_image(std::string_view text, Radix radix, const std::string& file);

// What a digit other than _ stands for; x, z and ? are 0.
unsigned digit_value(char digit);

// The words and addresses alone, which any tool reads alike.
std::string portable_text(const MemoryImage& image);

}  // namespace tfpgen::verilog
