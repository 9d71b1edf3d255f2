#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tfpgen::cli {

using Row = std::vector<std::string>;

// To standard output, in columns.
void print_table(const std::vector<Row>& rows);

// To standard error.
void print_step(std::string_view step);

}  // namespace tfpgen::cli
