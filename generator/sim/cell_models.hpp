#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "support/files.hpp"

namespace tfpgen::sim {

inline constexpr const char* cells_folder = "tfpgen_sim/cells/";

// Models of a family's cells, one to a file in cells_folder, where Verilator finds them by name.
struct CellModels {
  std::vector<File> files;
  bool complete = false;  // there are no more to be had

  [[nodiscard]] bool has(std::string_view cell) const;
};

// Those of templates/families/<family>/cells. An empty family has none.
CellModels own_models(const std::string& family);

// Ours, and the installed Yosys's for the other cells, but none of its black boxes. Only ours if
// there is no Yosys.
CellModels all_models(const std::string& family, const fs::path& log_folder);

}  // namespace tfpgen::sim
