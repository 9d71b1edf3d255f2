#pragma once

#include <filesystem>
#include <optional>

#include "config/catalog.hpp"
#include "config/value.hpp"

namespace tfpgen::config {

// The board that `reference` names, conformed and laid over every board that it extends.
// A path starts at `folder`.
std::optional<Value> merged_board(const Catalog& catalog, const Value& reference,
                                  const std::filesystem::path& folder, Report& report);

}  // namespace tfpgen::config
