// Tells the commands in a pasted terminal session from what they printed.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/i2c/script.hpp"

namespace tfpgen::model {

struct PrintedLine {
  int line = 0;
  std::string text;
};

struct Transcript {
  std::string commands;  // with the same line numbers, and plain dashes, quotes and line ends
  std::vector<PrintedLine> printed;
};

Transcript read_transcript(std::string_view text);

// The bytes in a row of i2cdump's or U-Boot's. Empty for any other line, and for XX.
RegisterValues dump_row(std::string_view line);

bool is_dump_row(std::string_view line);

}  // namespace tfpgen::model
