#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "support/diagnostic.hpp"

namespace tfpgen::cli {

using Row = std::vector<std::string>;

// To standard output, in columns.
void print_table(const std::vector<Row>& rows);

// To standard error.
void print_step(std::string_view step);

// Prints the warnings, or fails with everything if there is an error. Leaves `diagnostics` empty.
void flush(Diagnostics& diagnostics);

}  // namespace tfpgen::cli
