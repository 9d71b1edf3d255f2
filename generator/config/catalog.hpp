#pragma once

#include "config/chip_keys.hpp"
#include "config/devices.hpp"
#include "config/shape.hpp"

namespace tfpgen::config {

// What the two file formats can name. The chips and the families lie above this layer, so the
// readers are given it; plan::catalog() has them all.
struct Catalog {
  std::vector<Family> families;
  std::vector<const ChipKeys*> chips;
  std::vector<PinKey> pin_keys;  // of them all
  Shape board_shape;
  Shape config_shape;
  // Whether the config's board runs a mode with no overclock.
  bool (*board_takes)(const Board& board, const Mode& mode, bool follows_clock) = nullptr;
};

}  // namespace tfpgen::config
