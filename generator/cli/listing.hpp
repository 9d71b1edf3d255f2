#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "cli/commands.hpp"
#include "cli/terminal.hpp"
#include "config/board.hpp"

namespace tfpgen::cli {

// What `tfpgen list` prints, for people and for scripts.
struct Listing {
  std::vector<Row> rows;  // the first is the heading
  std::string after{};    // lines below the table
  nlohmann::ordered_json items = nlohmann::ordered_json::array();
};

config::Board board_named(const std::string& name);

Listing list_modes(const ListRequest& request);

}  // namespace tfpgen::cli
