// A board's pins from the constraints file that its maker ships.
#pragma once

#include <filesystem>
#include <vector>

#include "config/board.hpp"
#include "config/devices.hpp"
#include "config/value.hpp"

namespace tfpgen::config {

// Adds the pins of the file that `key` names, with their signals' names and their standards.
void lend_constraints(const Family& family, const Value& key, Board& board, Report& report);

// If `file` is a constraints file, reports at `reference` how to write a board file around it.
bool refuse_constraints_as_board(const std::vector<Family>& families, const Value& reference,
                                 const std::filesystem::path& file, Report& report);

}  // namespace tfpgen::config
