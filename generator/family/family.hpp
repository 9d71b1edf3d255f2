#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "config/board.hpp"
#include "family/clocking.hpp"
#include "family/pll_solver.hpp"

namespace tfpgen::family {

// What the clocks and pads of one design must do.
struct Phy {
  Clocking clocking;
  Frequency system_clock;
  bool follows_host = false;  // or, in a receiver, the link's clock
  bool differential_clock = false;
  bool adjustable_deskew = false;
  int deskew_bits = 3;  // 8 steps of about 350 ps; with 4 bits, 16 steps of about 100 ps
  bool reference_on_pll_pad = false;
  bool shares_reference = false;  // the PLL's pad must also serve as clk_sys
};

// An embedded Verilog file, and the defaults that this design gives its parameters.
struct Module {
  std::string resource;
  std::map<std::string, std::string> parameters;
};

// Where a host's wires are sampled, against IDCK as it reaches the PLL.
struct Sampling {
  double step_ps = 0;    // for each DK step; 0 if it cannot move
  double offset_ps = 0;  // with no de-skew; negative is early
};

struct Rating {
  std::string what;
  double limit_mhz = 0;
  Frequency used;
};

enum class PinUse {
  input,
  output,
  open_drain,
  bidirectional,
  tmds,
  tmds_pair,
  clock_pair,
  link_pair
};
enum class Pull { none, up, down };

struct Pin {
  std::string signal;  // a port of the top, or one bit of it: "data[3]"
  std::string site;
  PinUse use = PinUse::input;
  Pull pull = Pull::none;
  int millivolts = 3300;
  std::string minus_site;   // the other leg of a pair, which constraints must not name
  int drive_milliamps = 0;  // 0 leaves the family's default
  bool fast_slew = false;
};

struct Toolchain {
  std::string synthesis;  // the Yosys command, without -top
  std::string placer;
  std::vector<std::string> device_arguments;
  std::string constraints;  // "pcf": the file's extension, the placer's flag and the skeleton
  std::string routed_flag;
  std::string routed_extension;
  std::string packer;
  std::string bitstream_extension;
  std::string fusesoc_tool;
  std::map<std::string, std::string> resources;  // nextpnr's names to ours
};

// What a family adds to its clocks to receive DVI.
struct LaneInputs {
  std::string obstacle;  // why it cannot; empty if it can
  Module module;         // tfpgen_lane_input
  std::vector<Rating> ratings;
};

// An FPGA family. Its Verilog is in templates/<name>/: tfpgen_clocks, tfpgen_output_pad and
// tfpgen_input_pads, with the same ports in every family.
class Family {
 public:
  virtual ~Family() = default;

  [[nodiscard]] virtual PllLimits pll_limits(const config::Board& board) const = 0;
  [[nodiscard]] virtual int bits_per_shift(const config::Board& board, Frequency serial) const = 0;
  [[nodiscard]] virtual std::vector<Rating> ratings(const config::Board& board,
                                                    const Clocking& clocking) const = 0;
  [[nodiscard]] virtual std::vector<Module> clock_modules(const config::Board& board,
                                                          const Phy& phy) const = 0;
  [[nodiscard]] virtual Module output_pad(const Phy& phy) const = 0;
  // tfpgen_input_pads, and then what is under it.
  [[nodiscard]] virtual std::vector<Module> host_modules() const = 0;
  [[nodiscard]] virtual LaneInputs lane_inputs(const config::Board& board,
                                               Frequency serial) const = 0;
  [[nodiscard]] virtual Sampling sampling(const Phy& phy) const = 0;
  // The part of its period for which the pixel clock is high.
  [[nodiscard]] virtual double high_part(const Phy& phy) const = 0;
  // What follows the pin's name in the constraints file.
  [[nodiscard]] virtual std::string pin_options(const Pin& pin) const = 0;
  [[nodiscard]] virtual Toolchain toolchain(const config::Board& board) const = 0;
};

const Family& family_of(const config::Board& board);

}  // namespace tfpgen::family
