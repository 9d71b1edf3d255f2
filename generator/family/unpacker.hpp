#pragma once

#include <string>
#include <vector>

#include "config/board.hpp"
#include "family/phy.hpp"
#include "support/files.hpp"
#include "support/tools.hpp"

namespace tfpgen::family {

// A built design whose bitstream is to be simulated.
struct UnpackRequest {
  const config::Board& board;
  const std::vector<Pin>& pins;
  std::string top_header;  // the first line of a module with the name and ports of <name>_top
  std::string pll_pad;     // the signal that is on a PLL's own pad; empty if none is
  fs::path folder;         // where the tools run, and the next four start
  std::string work_folder;
  std::string bitstream;
  std::string routed_netlist;
  std::string constraints;  // for messages
};

// Turns a family's bitstream back into Verilog. A family fills in the facts in its constructor.
class Unpacker {
 public:
  virtual ~Unpacker() = default;

  std::vector<Tool> tools;  // beyond those that build

  // If so, the gates are the routed design's, as one flat module, and the placer and the packer run
  // again to confirm that the bitstream is of that design. If not, they are the bitstream's own,
  // and Yosys has yet to flatten them.
  bool through_routed_design = false;

  // Fails as a mismatch if the bitstream is seen not to be the design's.
  [[nodiscard]] virtual std::string verilog(const UnpackRequest& request) const = 0;
};

}  // namespace tfpgen::family
