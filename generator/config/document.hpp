#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "config/value.hpp"

namespace tfpgen::config {

constexpr std::size_t max_file_bytes = std::size_t{1} << 20;
constexpr std::size_t max_nesting = 32;
constexpr std::size_t max_values = 20000;

// JSON with comments and trailing commas, in UTF-8 or UTF-16. The result is an object.
std::optional<Value> parse_document(std::string_view bytes, const std::string& file,
                                    Report& report);

std::optional<Value> load_document(const std::filesystem::path& file, Report& report);

}  // namespace tfpgen::config
