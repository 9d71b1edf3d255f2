// The receivers: TFP201 and TFP401, and their A versions.
#include "chip/tfp201/chip.hpp"

#include <fmt/core.h>

#include "chip/tfp201/board.hpp"
#include "chip/tfp201/edid.hpp"
#include "chip/tfp201/keys.hpp"

namespace tfpgen::chip::tfp201 {
namespace {

using config::Config;
using config::Control;

// The nearest to the chip's typical sink currents, 13 and 7 mA, that keep its ratio of two or more.
constexpr int high_drive_milliamps = 12;
constexpr int low_drive_milliamps = 4;

constexpr const char* strap_ports = "pixs ock_inv dfo stag_n";
constexpr const char* output_ports = "odck qe qo de hsync vsync ctl scdt out_enable locked";

std::vector<Port> own_ports() {
  return {{"rx_clk", in, 1, "The link's pixel clock"},
          {"rx0", in, 10, "Ten bits of the blue lane, the earliest in bit 0, at any word offset"},
          {"rx1", in, 10, "The green lane"},
          {"rx2", in, 10, "The red lane"},
          {"out_enable", out, 1, "Drive the bus; ctl[1] and scdt need only pd_n"},
          {"locked", out, 1, "High once the lanes are aligned"}};
}

std::vector<Signal> input_signals(const Config& config) {
  std::vector<Signal> rows{system_clock()};
  if (config.board && config.board->input) {
    rows.push_back({.port = {"rx_p", in, 4, "Blue, green, red and, in bit 3, the clock"},
                    .need = Need::required,
                    .pad = {.use = family::PinUse::link_pair},
                    .link = Link{config.board->input->lanes}});
  }
  const Need ddc = config.receiver.edid ? Need::required : Need::never;
  append(rows, {i2c_clock({"ddc_scl", in, 1, "The DDC clock"}, ddc),
                i2c_data({"ddc_sda", in, 1, "The DDC data"}, ddc)});
  return rows;
}

std::vector<Signal> pixel_bus(const Config& config) {
  const auto& receiver = config.receiver;
  const auto output = [&](Port port, Need need) {
    return Signal{.port = std::move(port),
                  .need = receiver.repeater ? Need::never : need,
                  .pad = {.use = family::PinUse::output,
                          .drive_milliamps =
                              receiver.high_drive ? high_drive_milliamps : low_drive_milliamps},
                  .pin_floats = true};
  };
  const Need for_one_pixel = config.control == Control::pins ? Need::if_available : Need::never;
  Signal odd = output({"qo", out, 24, "The odd pixel; 0 with one pixel a clock"},
                      receiver.pixels_per_clock == 2 ? Need::required : for_one_pixel);
  odd.if_absent = {config.file, "/pins", Code::no_odd_pixels,
                   "qo has no pins, so with PIXS high the odd pixels do not leave the FPGA",
                   R"(keep PIXS low, or name 24 pins as "qo")"};
  return {
      output({"odck", out, 1, "The output clock"}, Need::required),
      output({"qe", out, 24, "The even pixel, or the only one: red, green and blue, from the top"},
             Need::required),
      output({"de", out, 1, "High for active pixels"}, Need::required),
      output({"hsync", out, 1, "Horizontal sync"}, Need::required),
      output({"vsync", out, 1, "Vertical sync"}, Need::required),
      odd,
      output({"ctl", out, 3, "The CTL bits", 1}, Need::if_available),
      output({"scdt", out, 1, "High while the link is active"}, Need::if_available)};
}

// Pulls make a pin that is left open read as the config says.
std::vector<Signal> mode_pins(const Config& config) {
  const auto pin = [](const char* name, const char* meaning, bool high, Need need) {
    return Signal{.port = {name, in, 1, meaning},
                  .need = need,
                  .idle = high ? 1 : 0,
                  .pad = {.pull = high ? family::Pull::up : family::Pull::down}};
  };
  const auto& receiver = config.receiver;
  const Need power = config.control == Control::pins ? Need::if_available : Need::if_named;
  const Need strap = config.control == Control::pins ? Need::required : Need::never;
  return {pin("pd_n", "Low powers down", true, power),
          pin("pdo_n", "Low turns the output drivers off", true, power),
          pin("pixs", "High for two pixels a clock", receiver.pixels_per_clock == 2, strap),
          pin("ock_inv", "High to latch on ODCK's rising edge", config.edge == config::Edge::rising,
              strap),
          pin("dfo", "High to hold ODCK low in blanking", receiver.gated_clock, strap),
          pin("stag_n", "Low to stagger the even and odd pixels", !receiver.stagger, strap)};
}

std::vector<Module> modules(const Config& config) {
  const auto& receiver = config.receiver;
  const std::string straps =
      bit_constant({!receiver.stagger, receiver.gated_clock, config.edge == config::Edge::rising,
                    receiver.pixels_per_clock == 2});
  std::vector<Module> all{{"core",
                           {{"REGENERATES_SYNCS", flag(config.part.regenerates_syncs)},
                            {"LIVE_STRAPS", flag(config.control == Control::pins)},
                            {"STRAPS", straps},
                            {"CLK_SYS_KHZ", kilohertz(config.system_clock)},
                            {"TAKES_HDMI", flag(config.has_hdmi())}}}};
  if (config.has_hdmi()) all.push_back({"island_filter"});
  if (config.part.regenerates_syncs) append(all, {{"sync_regenerator"}, {"delay"}});
  return all;
}

std::string output_text(const Config& config) {
  const auto& receiver = config.receiver;
  if (receiver.repeater) return "repeated on the board's DVI output";
  if (config.control == Control::pins) return "as PIXS, OCK_INV, DFO and STAG choose";
  const bool two = receiver.pixels_per_clock == 2;
  return fmt::format("{} on ODCK's {} edge{}{}", two ? "two pixels" : "one pixel",
                     config.edge == config::Edge::rising ? "rising" : "falling",
                     two && receiver.stagger ? ", staggered" : "",
                     receiver.gated_clock ? "; ODCK stops in blanking" : "");
}

std::vector<Fact> facts(const Config& config) {
  std::vector<Fact> all{{"Output", output_text(config)}};
  if (config.has_hdmi()) all.push_back({"Sources", "DVI, or HDMI in RGB; packets are not read"});
  return all;
}

bool can_receive(const Config& config, Diagnostics& diagnostics) {
  const auto& board = *config.board;
  const std::string obstacle = family::family_of(board).lane_inputs(board, {}).obstacle;
  if (obstacle.empty() && board.input) return true;
  const std::string otherwise =
      R"(use a ULX3S with an input PMOD, or no "board" for the portable core)";
  diagnostics.error(
      {config.file, "/board", Code::cannot_receive,
       fmt::format("{} cannot receive DVI: {}", board.name,
                   obstacle.empty() ? "its board file has no DVI input" : obstacle),
       obstacle.empty() ? R"(add "dvi_input" in a board file that extends it; or )" + otherwise
                        : otherwise,
       obstacle.empty()
           ? "an input needs four true pairs on the left or right edge of the die, with the "
             "bias and termination that an output connector lacks"
           : ""});
  return false;
}

class Tfp201 final : public Chip {
  [[nodiscard]] std::string name() const override { return "tfp201"; }

  [[nodiscard]] std::vector<config::KeyGroup> keys() const override { return {own_keys()}; }

  void read(const config::Reading& reading) const override { read_keys(reading); }

  [[nodiscard]] std::vector<Signal> signals(const Config& config) const override {
    auto rows = input_signals(config);
    if (config.board && config.receiver.repeater) append(rows, link_outputs(*config.board));
    append(rows, pixel_bus(config));
    append(rows, mode_pins(config));
    return rows;
  }

  [[nodiscard]] Core core(const Config& config) const override {
    constexpr int link_and_bus = 8;
    constexpr int regenerator = 8;
    constexpr int island_filter = 4;
    return {.kind = "receiver",
            .ports = pick(ports_of(signals(config), own_ports()),
                          fmt::format("clk_sys rx_clk rx0 rx1 rx2 pd_n pdo_n {} {}", strap_ports,
                                      output_ports)),
            .modules = modules(config),
            .clocks = {{"rx_clk", "rx_clk", config.mode.pixel_clock},
                       family::system_clock("clk_sys", config.system_clock)},
            .latency = link_and_bus + (config.part.regenerates_syncs ? regenerator : 0) +
                       (config.has_hdmi() ? island_filter : 0),
            .latency_span = "from the core's input to its bus",
            .feeds_monitor = config.receiver.repeater,
            .facts = facts(config)};
  }

  [[nodiscard]] std::optional<Wrapper> wrapper(const Config& config,
                                               Diagnostics& diagnostics) const override {
    if (!can_receive(config, diagnostics)) return std::nullopt;
    const family::Phy phy{.system_clock = config.system_clock, .follows_host = true};
    Wrapper rx{.role = "rx",
               .ports = {reset_port(),
                         {"tmds_p", in, 4,
                          "Blue, green, red and, in bit 3, the clock; straight from pins"},
                         system_clock_port(config)},
               .phy = phy,
               .may_gear = false,
               .reference_pin = "rx_p[3]",
               .default_pins = config.board->input->pins,
               .status_leds = "0: the link is active; 1: each lane has found its eye",
               .ways_to_fewer_pins =
                   R"(use "pixels_per_clock": 1, "sink": "repeater" or a board with more pins)"};
    append(rx.ports,
           pick(ports_of(signals(config), own_ports()),
                fmt::format("pd_n pdo_n {} {}", config.control == Control::pins ? strap_ports : "",
                            output_ports)));
    rx.ports.push_back({"clk_pixel", out, 1, "The pixel clock; the bus changes as it rises"});
    if (config.receiver.repeater)
      rx.ports.push_back({"clk_shift", out, 1, "Five times the pixel clock"});
    rx.ports.push_back(
        {"ready", out, 1, "High once the PLL is locked and each lane has found its eye"});
    return rx;
  }

  [[nodiscard]] bool follows_clock(const config::Value& /*root*/) const override { return true; }

  [[nodiscard]] std::vector<config::Mode> offered_modes(const Config& config,
                                                        const family::Clocking& clocking,
                                                        Diagnostics& diagnostics) const override {
    if (!config.receiver.edid) return {};
    return edid_modes(config, *clocking.band, diagnostics);
  }

  [[nodiscard]] Assembly assemble(const Fitting& fitting) const override {
    return assemble_receiver(fitting);
  }

  [[nodiscard]] Starter starter() const override { return {"ulx3s-85f", "sink", "pins"}; }

  [[nodiscard]] Sweep sweep() const override {
    return {.name = "receivers",
            .axes = {{{{"repeater", {{"sink", "repeater"}}}, {"bus", {{"sink", "pins"}}}}},
                     axis_of("control", {"straps", "pins"}),
                     axis_of("pixels_per_clock", {1, 2}, true),
                     axis_of("edge", {"rising", "falling"}, true),
                     flag_axis("gated_clock", "free", "gated", true),
                     flag_axis("stagger", "together", "staggered"),
                     {{{""}, {"hdmi", {{"link", "hdmi"}}}}}},
            .depends_on_board = true,
            .suitability = [](const config::Board& board) { return board.input ? 1U : 0U; },
            .extras = {{"link-wide",
                        {{"part", "tfp401"}, {"board", "ulx3s-85f"}, {"clock_band", "wide"}}}}};
  }
};

}  // namespace

const Chip& chip() {
  static const Tfp201 one;
  return one;
}

}  // namespace tfpgen::chip::tfp201
