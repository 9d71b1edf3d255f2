#pragma once

#include <filesystem>
#include <optional>

#include "config/board.hpp"
#include "config/catalog.hpp"
#include "config/value.hpp"

namespace tfpgen::config {

// The board that `reference` names. A path starts at `folder`.
std::optional<Board> read_board(const Catalog& catalog, const Value& reference,
                                const std::filesystem::path& folder, Report& report);

// Whether a config's `board` is absent or "none".
bool names_no_board(const Value& reference);

}  // namespace tfpgen::config
