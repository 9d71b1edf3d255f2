#pragma once

#include <cstddef>
#include <functional>
#include <set>
#include <vector>

namespace tfpgen::regress {

// The index of a value on each axis.
using Row = std::vector<std::size_t>;

// Picks few rows that between them show every pair of values, and every combination of values on
// the axes `together`, that any legal row shows. `is_legal` is slow, and is asked only of the rows
// that would be picked.
std::set<std::size_t> covering_rows(const std::vector<Row>& rows,
                                    const std::vector<std::size_t>& together,
                                    const std::function<bool(std::size_t)>& is_legal);

}  // namespace tfpgen::regress
