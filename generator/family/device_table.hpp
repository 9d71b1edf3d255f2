#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace tfpgen::family {

// A board that has been read names only what the tables have.
template <typename Row>
const Row& row_named(const std::vector<Row>& table, const std::string& name) {
  for (const Row& row : table) {
    if (row.name == name) return row;
  }
  throw std::logic_error("no such device or grade: " + name);
}

}  // namespace tfpgen::family
