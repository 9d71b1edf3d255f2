// Limits are from Lattice's ECP5 data sheet, FPGA-DS-02012 rev 1.9, tables 3.21 to 3.23.
#include "family/ecp5/ecp5.hpp"

#include <fmt/core.h>

#include <numeric>

#include "family/clock_modules.hpp"
#include "family/ecp5/devices.hpp"
#include "family/ecp5/pad_delays.hpp"

namespace tfpgen::family::ecp5 {
namespace {

constexpr double ungeared_limit_mhz = 250;
constexpr double wide_border_mhz = 40;  // as tfpgen_wide_pll has it

Rating primary_clock(const config::Board& board, Frequency rate) {
  return {"primary clock", grade_of(board).primary_clock_mhz, rate};
}

// An edge clock can come only from a PLL on its own side, which nextpnr does not take into account.
std::string pll_beside_the_pins(const config::Board& board) {
  const Die& die = die_of(board);
  return board.gearing == config::GearingEdge::left ? die.left_pll : die.right_pll;
}

class Ecp5 final : public Family {
 public:
  const config::Family& catalog_entry() const override { return ecp5::catalog_entry(); }
  const Toolchain& toolchain() const override { return ecp5::toolchain(); }
  const CellLibrary& cell_library() const override { return ecp5::cell_library(); }
  const Unpacker* unpacker() const override { return &ecp5::unpacker(); }

  PllLimits pll_limits(const config::Board& board) const override {
    std::vector<int> dividers(128);
    std::iota(dividers.begin(), dividers.end(), 1);
    return {.input = {8, 400},
            .detector = {10, 400},
            .vco = {400, 800},
            .output = {3.125, 400},
            .max_input_divider = 128,
            .max_multiplier = 128,
            .output_dividers = dividers,
            .max_serial_divider = 25,  // the pixel clock needs five times as much
            .count = die_of(board).plls};
  }

  int bits_per_shift(const config::Board& board, Frequency serial) const override {
    const bool possible = board.gearing != config::GearingEdge::none;
    return possible && serial.in_mhz() > ungeared_limit_mhz ? 4 : 2;
  }

  std::vector<Rating> ratings(const config::Board& board, const Clocking& clocking) const override {
    const Frequency serial = clocking.serial();
    return {primary_clock(board, clocking.shift()),
            clocking.bits_per_shift == 4
                ? Rating{"edge clock and ODDRX2F", grade_of(board).edge_clock_mhz, serial}
                : Rating{"ODDRX1F", ungeared_limit_mhz, serial},
            {"LVCMOS33 output", 150, serial}};
  }

  std::vector<Module> clock_modules(const config::Board& board, const Phy& phy) const override {
    const bool geared = phy.clocking.bits_per_shift == 4;
    auto clocks = clock_parameters(phy);
    clocks["GEARED"] = flag(geared);
    if (geared) clocks["PLL_SITE"] = '"' + pll_beside_the_pins(board) + '"';
    clocks["WIDE"] = flag(phy.clocking.is_wide());
    std::vector<Module> list{{"clocks", clocks}, {phy.clocking.is_wide() ? "wide_pll" : "pll"}};
    if (phy.clocking.is_wide()) list.push_back(band_choice_module(phy));
    if (geared) list.push_back({"gearing"});
    if (phy.follows_host) list.push_back(relock_module(phy, 1e-3, 16e-3));  // it locks within 15 ms
    return list;
  }

  OutputStage output_stage(const config::Board& board, const Phy& phy) const override {
    // Input pins draw the core away from the output's, and a fast clock cannot cross that at once.
    const bool is_far = phy.follows_host && phy.clocking.shift().in_mhz() > ungeared_limit_mhz;
    return serializer_in_fabric(
        board, phy.clocking,
        {"output_pad",
         {{"WIDTH", std::to_string(phy.clocking.bits_per_shift)}, {"STAGES", is_far ? "3" : "1"}}});
  }

  LaneInputs lane_inputs(const config::Board& board, Frequency serial) const override {
    return {.ratings = {primary_clock(board, serial),
                        {"IDDRX1F", ungeared_limit_mhz, serial},
                        {"LVDS input", 400, serial}}};
  }

  HostInputs host_inputs(const config::Board& board, const Phy& phy) const override {
    const DelayLine delay = data_delay(board, phy);
    HostInputs inputs{delay.sampling(phy.deskew_bits),
                      {{"input_pads", {{"TAPS", delay.taps_parameter(phy.deskew_bits)}}}}};
    if (phy.keeps_capture) {
      inputs.clocks = {{.name = "clk_capture",
                        .net = "clk_capture",
                        .rate = phy.clocking.pixel(),
                        .has_fabric_paths = false,
                        .in_phase_with = "clk_pixel"}};
    }
    return inputs;
  }

  PadDelays pad_delays(const config::Board& board, const Pin& pin) const override {
    return ecp5::pad_delays(board, pin);
  }

  // The lower range reaches 20 MHz, which is slower than DVI. Above 80 MHz, the PLL's rating ends.
  WideBand wide_band(Frequency pixel) const override {
    const int divider = pixel.in_mhz() < wide_border_mhz ? 4 : 2;
    return {.clocking = {.plls = {{pixel, 1, 5 * divider, divider}},
                         .band = Band{Frequency::from_mhz(25), Frequency::from_mhz(80)},
                         .border = Frequency::from_mhz(wide_border_mhz)}};
  }

  double fabric_limit_mhz(const config::Board& board) const override {
    return board.gearing == config::GearingEdge::none ? 85.5 : 154;
  }

  double high_part(const Phy& /*phy*/) const override { return 0.5; }

  std::string pin_options(const Pin& pin) const override {
    if (pin.use == PinUse::tmds || pin.use == PinUse::tmds_pair) {
      return fmt::format("IO_TYPE=LVCMOS33{} DRIVE={}{}", pin.use == PinUse::tmds_pair ? "D" : "",
                         pin.drive_milliamps, pin.fast_slew ? " SLEWRATE=FAST" : "");
    }
    if (pin.use == PinUse::clock_pair) return "IO_TYPE=LVDS PULLMODE=NONE";
    if (pin.use == PinUse::link_pair) return "IO_TYPE=LVDS DIFFRESISTOR=100 PULLMODE=NONE";
    if (pin.drive_milliamps != 0 && pin.standard.empty()) {
      return fmt::format("IO_TYPE=LVCMOS33 DRIVE={} PULLMODE=NONE", pin.drive_milliamps);
    }
    return fmt::format("IO_TYPE={} PULLMODE={}", pin.standard_name(), pin.pull_name());
  }
};

}  // namespace

const Family& family() {
  static const Ecp5 whole;
  return whole;
}

}  // namespace tfpgen::family::ecp5
