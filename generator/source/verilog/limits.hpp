#pragma once

#include <cstddef>

// Within these, reading takes time in proportion to the input and fits 2 GB of memory.
namespace tfpgen::verilog {

inline constexpr std::size_t most_verilog_bytes = std::size_t{32} << 20;  // in all files
inline constexpr std::size_t most_tokens = 4'000'000;  // in all files; again, once expanded
inline constexpr int most_nesting = 64;                // of macros and includes
inline constexpr std::size_t most_ports = 50'000;      // of the top module
inline constexpr std::size_t most_data_bytes = std::size_t{64} << 20;   // in all files
inline constexpr std::size_t most_memory_words = std::size_t{4} << 20;  // in one image
inline constexpr std::size_t most_errors = 50;                          // before we stop looking

}  // namespace tfpgen::verilog
