#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "config/catalog.hpp"
#include "config/config.hpp"
#include "support/diagnostic.hpp"

namespace tfpgen::config {

// Each of these reports every independent fault and returns nothing if one is an error.

std::optional<Config> load_config(const Catalog& catalog, const std::filesystem::path& file,
                                  Diagnostics& diagnostics);

// `file` names the text in messages and is where its relative paths start.
std::optional<Config> parse_config(const Catalog& catalog, std::string_view text,
                                   const std::filesystem::path& file, Diagnostics& diagnostics);

// A built-in name, or the path of a board file.
std::optional<Board> load_board(const Catalog& catalog, const std::string& name_or_path,
                                Diagnostics& diagnostics);

std::string config_schema(const Catalog& catalog);
std::string board_schema(const Catalog& catalog);

}  // namespace tfpgen::config
