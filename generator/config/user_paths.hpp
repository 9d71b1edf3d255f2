#pragma once

#include <filesystem>
#include <optional>

#include "config/config.hpp"
#include "config/value.hpp"

namespace tfpgen::config {

inline constexpr int most_paths = 1000;  // in each list, once it is expanded

// Reads a source's "files", "include_dirs" and "data", whose paths start at `folder`. A .f list may
// also give folders and macros.
void read_user_paths(const Value& source, const std::filesystem::path& folder, UserSource& user,
                     Report& report);

// Whether this can stand on the line of a `define, and end there.
bool is_macro_body(std::string_view text);

// For a file in another language than Verilog.
struct Export {
  std::string language;
  std::string advice;
};
std::optional<Export> export_advice(const std::filesystem::path& file);

}  // namespace tfpgen::config
