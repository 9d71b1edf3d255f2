#pragma once

#include <cstdint>
#include <vector>

#include "source/verilog/outline.hpp"
#include "source/verilog/preprocessor.hpp"

namespace tfpgen::verilog {

// What a file's words tell of its language, the weakest sign first.
enum class Language : std::uint8_t {
  either,         // it means the same in SystemVerilog, which also takes whatever Verilog does not
  verilog,        // it gives something a name that SystemVerilog reserves, such as `bit`
  system_verilog  // it has `logic`, `always_ff` or the like
};

// For each file that was preprocessed, with what it includes.
std::vector<Language> languages_of(const Preprocessed& text, const Outline& outline);

}  // namespace tfpgen::verilog
