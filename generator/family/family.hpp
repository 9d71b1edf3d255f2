#pragma once

#include <string>
#include <vector>

#include "config/board.hpp"
#include "config/devices.hpp"
#include "family/cell_library.hpp"
#include "family/output_stage.hpp"
#include "family/phy.hpp"
#include "family/pll_solver.hpp"
#include "family/toolchain.hpp"
#include "family/unpacker.hpp"

namespace tfpgen::family {

// An FPGA family. Its Verilog is in templates/families/<name>/: tfpgen_clocks, tfpgen_spare_pll,
// tfpgen_input_pads, tfpgen_bus_pad and, if it can receive, tfpgen_lane_input, with the same ports
// in every family; its output stage; and our models of its cells in cells/.
class Family {
 public:
  virtual ~Family() = default;

  [[nodiscard]] virtual const config::Family& catalog_entry() const = 0;
  [[nodiscard]] virtual const Toolchain& toolchain() const = 0;
  [[nodiscard]] virtual const CellLibrary& cell_library() const = 0;
  // Null if no tool turns its bitstreams into anything that can be simulated.
  [[nodiscard]] virtual const Unpacker* unpacker() const = 0;

  [[nodiscard]] virtual PllLimits pll_limits(const config::Board& board) const = 0;
  // Our own figure for the fastest pixel clock at which the test card meets timing.
  [[nodiscard]] virtual double fabric_limit_mhz(const config::Board& board) const = 0;
  [[nodiscard]] virtual int bits_per_shift(const config::Board& board, Frequency serial) const = 0;
  [[nodiscard]] virtual std::vector<Rating> ratings(const config::Board& board,
                                                    const Clocking& clocking) const = 0;
  [[nodiscard]] virtual std::vector<Module> clock_modules(const config::Board& board,
                                                          const Phy& phy) const = 0;
  // tfpgen_pll, with the parameters that depend on the device alone.
  [[nodiscard]] virtual Module pll_module(const config::Board& /*board*/) const { return {"pll"}; }
  // For tfpgen_spare_pll.
  [[nodiscard]] virtual Parameters pll_settings(const Pll& pll) const;
  [[nodiscard]] virtual OutputStage output_stage(const config::Board& board,
                                                 const Phy& phy) const = 0;
  [[nodiscard]] virtual LaneInputs lane_inputs(const config::Board& board,
                                               Frequency serial) const = 0;
  [[nodiscard]] virtual HostInputs host_inputs(const config::Board& board,
                                               const Phy& phy) const = 0;
  [[nodiscard]] virtual PadDelays pad_delays(const config::Board& board, const Pin& pin) const = 0;
  // The most pixel clocks that a transmitter's pads add to the latency of its core.
  [[nodiscard]] virtual int pad_latency(bool follows_host) const { return follows_host ? 5 : 4; }
  [[nodiscard]] virtual WideBand wide_band(Frequency pixel) const = 0;
  // The part of its period for which the pixel clock is high.
  [[nodiscard]] virtual double high_part(const Phy& phy) const = 0;
  // The setup times that nextpnr has too short.
  [[nodiscard]] virtual Setups true_setups(const config::Board& /*board*/) const { return {}; }
  // What follows the pin's name in the constraints file.
  [[nodiscard]] virtual std::string pin_options(const Pin& pin) const = 0;
};

const std::vector<const Family*>& families();

const Family& family_of(const config::Board& board);

// Then both legs of each pair are ports, and they rest where others would float.
bool has_hard_serializers(const config::Board& board);

// The tools whose constraints are in files with this one's extension, or null.
const Toolchain* reader_of_constraints(const fs::path& file);

Rating pll_rating(const config::Board& board, const Clocking& clocking);

// The PLL's, and then those of the output stage.
std::vector<Rating> sending_ratings(const config::Board& board, const Clocking& clocking);

}  // namespace tfpgen::family
