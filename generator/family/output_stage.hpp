#pragma once

#include <string>
#include <vector>

#include "config/board.hpp"
#include "family/clocking.hpp"
#include "support/module.hpp"

namespace tfpgen::family {

// How a design's symbols reach its pins.
struct OutputStage {
  std::vector<Module> modules;
  // The end of <name>_tx, from `symbols`, `align`, `tx_enable` and `ready` to the TMDS ports.
  Skeleton skeleton;
  std::vector<Clock> clocks;  // beside the pixel clock; each net is as <name>_tx has it
  std::vector<Crossing> crossings;
  bool runs_on_reference = false;  // some of its logic is on the oscillator's clock
};

// For the parameter INVERT.
std::string inverted_lanes(const config::Board& board);

// A shift register in fabric, which feeds the family's tfpgen_output_pad.
OutputStage serializer_in_fabric(const config::Board& board, const Clocking& clocking,
                                 Module output_pad);

// What tfpgen_word_phase guarantees the paths between the pixel clock and the shift clock.
Crossing to_serial(const Clocking& clocking);
Crossing from_serial(const Clocking& clocking);

}  // namespace tfpgen::family
