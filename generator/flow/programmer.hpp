#pragma once

#include <string>
#include <vector>

#include "config/board.hpp"

namespace tfpgen::flow {

// How openFPGALoader is to load a board.
struct Programming {
  std::vector<std::string> arguments;  // before the bitstream
  std::string effect;                  // a sentence that says which memory is written
};

// Fails if the board names no programmer.
Programming programming_of(const config::Board& board, bool flash);

}  // namespace tfpgen::flow
