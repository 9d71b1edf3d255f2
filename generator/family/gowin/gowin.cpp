// Limits are from Gowin's data sheets, and its guides to the clocks and the I/O, UG286 and UG289.
#include "family/gowin/gowin.hpp"

#include <fmt/core.h>

#include <cmath>

#include "family/clock_modules.hpp"
#include "family/gowin/devices.hpp"
#include "support/text.hpp"

namespace tfpgen::family::gowin {
namespace {

constexpr int bits_a_symbol = 10;

// Every device takes 50 to 60 MHz with either divider.
constexpr double border_mhz = 55;

std::string as_text(const std::string& text) { return '"' + text + '"'; }
std::string megahertz_text(Frequency rate) { return as_text(decimal(rate.in_mhz(), 4)); }

DelayLine data_delay(const config::Board& board, const Phy& phy) {
  // How late the host's clock reaches the I/O cells, from builds. On another pin it is a guess.
  const double clock_ps = phy.clock_on_clock_pin ? 600 : 1800;
  const Series& series = device_of(board).series;
  return {
      .tap_ps = series.tap_ps,
      .most_taps = 127,
      .step_ps = phy.deskew_bits == 3 ? 350.0 : 100.0,
      .middle_taps = static_cast<int>(std::lround((clock_ps - series.no_taps_ps) / series.tap_ps))};
}

class Gowin final : public Family {
 public:
  const config::Family& catalog_entry() const override { return gowin::catalog_entry(); }
  const Toolchain& toolchain() const override { return gowin::toolchain(); }
  const CellLibrary& cell_library() const override { return gowin::cell_library(); }

  // What gowin_unpack writes has no clock divider, and no clock at the serializers.
  const Unpacker* unpacker() const override { return nullptr; }

  PllLimits pll_limits(const config::Board& board) const override {
    const Device& device = device_of(board);
    return {.input = {3, device.series.fastest_input_mhz},
            .detector = {3, device.series.fastest_input_mhz},
            .vco = device.series.vco,
            .output = device.pll_output,
            .max_input_divider = 64,
            .max_multiplier = 64,
            .output_dividers = {2, 4, 8, 16, 32, 48, 64, 80, 96, 112, 128},
            .max_serial_divider = 128,
            .count = 2,
            .feeds_back_output = true};
  }

  double fabric_limit_mhz(const config::Board& /*board*/) const override { return 120; }

  int bits_per_shift(const config::Board& /*board*/, Frequency /*serial*/) const override {
    return bits_a_symbol;
  }

  // An emulated pair is taken as two LVCMOS33 pads.
  std::vector<Rating> ratings(const config::Board& board, const Clocking& clocking) const override {
    std::vector<Rating> all{{"OSER10", device_of(board).serializer_mhz, clocking.serial()}};
    if (board.drive != config::Drive::lvds)
      all.push_back(
          {"LVCMOS33 output", board.tmds_milliamps > 4 ? 300.0 : 150.0, clocking.serial()});
    return all;
  }

  Module pll_module(const config::Board& board) const override {
    return {"pll",
            {{"DEVICE", as_text(upper_case(board.device))},
             {"REGULATED", flag(device_of(board).has_regulated_pll)}}};
  }

  std::vector<Module> clock_modules(const config::Board& board, const Phy& phy) const override {
    const auto& plls = phy.clocking.plls;
    const bool is_wide = phy.clocking.is_wide();
    auto clocks = clock_parameters(phy);
    clocks.erase("KEEPS_CAPTURE");
    clocks["WIDE"] = as_text(is_wide ? "true" : "false");
    // One loop filter serves the whole band, so it is set for the middle.
    clocks["INPUT_MHZ"] = megahertz_text(is_wide ? Frequency::from_mhz(80) : plls.back().input);
    if (is_wide) {
      clocks["MULTIPLIER"] = "10";
      clocks["OUTPUT_DIVIDER"] = "2";
    }
    if (plls.size() > 1) clocks["FIRST_INPUT_MHZ"] = megahertz_text(plls.front().input);
    std::vector<Module> list{{"clocks", clocks}, pll_module(board)};
    if (is_wide) list.push_back(band_choice_module(phy));
    // The vendor's model locks within 200 us.
    if (phy.follows_host) list.push_back(relock_module(phy, 10e-6, 2e-3));
    return list;
  }

  Parameters pll_settings(const Pll& pll) const override {
    Parameters settings = Family::pll_settings(pll);
    settings["INPUT_MHZ"] = megahertz_text(pll.input);
    return settings;
  }

  OutputStage output_stage(const config::Board& board, const Phy& phy) const override {
    return {.modules = {{"output_lanes",
                         {{"TRUE_LVDS", flag(board.drive == config::Drive::lvds)},
                          {"INVERT", inverted_lanes(board)}}}},
            .skeleton = {"templates/families/gowin/lanes.v.mustache"},
            .clocks = {{"clk_edge", "u_clocks.serial", phy.clocking.serial(), false}},
            .runs_on_reference = true};
  }

  LaneInputs lane_inputs(const config::Board& /*board*/, Frequency /*serial*/) const override {
    return {.obstacle = "tfpgen has no DVI input for Gowin's FPGAs"};
  }

  // nextpnr gives a pin either to its I/O register or to fabric, and has no delays for what a clock
  // switch drives. So nothing samples the wires while the host's clock is stopped.
  HostInputs host_inputs(const config::Board& board, const Phy& phy) const override {
    const DelayLine delay = data_delay(board, phy);
    HostInputs inputs{delay.sampling(phy.deskew_bits),
                      {{"input_pads", {{"TAPS", delay.taps_parameter(phy.deskew_bits)}}}}};
    inputs.sampling.stops_with_clock = true;
    inputs.crossing = {"host-to-pixel", "", "clk_pixel", phy.clocking.pixel().period_ns(),
                       "The pixel clock takes each word two periods or more after it changes."};
    return inputs;
  }

  // No figure is published for a pad. The clock's and the data's cancel, and the rest is our own
  // allowance.
  PadDelays pad_delays(const config::Board& board, const Pin& /*pin*/) const override {
    constexpr Span pad{0, 0.2};
    const double no_taps = device_of(board).series.no_taps_ps / 1e3;
    return {.clock_in = pad,
            .to_fabric = pad,
            .to_register = pad + Span{no_taps, no_taps},
            .setup = 0.3,
            .hold = 0.3,
            .from_fabric = {0, 0.7}};
  }

  int pad_latency(bool follows_host) const override { return follows_host ? 10 : 5; }

  WideBand wide_band(Frequency pixel) const override {
    const int divider = pixel.in_mhz() < border_mhz ? 4 : 2;
    return {.clocking = {.plls = {{pixel, 1, 5 * divider, divider}},
                         .band = Band{Frequency::from_mhz(25), Frequency::from_mhz(120)},
                         .bits_per_shift = bits_a_symbol,
                         .border = Frequency::from_mhz(border_mhz)}};
  }

  double high_part(const Phy& /*phy*/) const override { return 0.6; }

  std::string pin_options(const Pin& pin) const override {
    if (pin.use == PinUse::tmds_pair || pin.use == PinUse::minus_leg) {
      return pin.drive_milliamps == 0 ? "PULL_MODE=NONE"
                                      : fmt::format("PULL_MODE=NONE DRIVE={}", pin.drive_milliamps);
    }
    return fmt::format("IO_TYPE={} PULL_MODE={}", pin.standard_name(), pin.pull_name());
  }
};

}  // namespace

const Family& family() {
  static const Gowin whole;
  return whole;
}

}  // namespace tfpgen::family::gowin
