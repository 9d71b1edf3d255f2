#include "chip/real/chip.hpp"

#include <fmt/core.h>

#include "chip/top.hpp"
#include "support/text.hpp"

namespace tfpgen::chip::real {
namespace {

using config::Config;

// Lattice rates its PLLs' duty cycle at 40 to 60%, and one edge of each window is a falling one.
constexpr double shortest_phase = 0.4;

const config::RealChip& wiring_of(const Config& config) { return *config.board->transmitter; }

std::string input_text(const Config& config) {
  const auto& wiring = wiring_of(config);
  const char* edge = wiring.rising ? "rising" : "falling";
  if (wiring.on_both_edges())
    return fmt::format("12 wires on both edges, the low half on the {} one", edge);
  const auto [blue, green, red] = wiring.bits;
  return fmt::format("{} wires on the {} edge: {} bits of red, {} of green and {} of blue",
                     wiring.data.size(), edge, red, green, blue);
}

// The top bits of each colour.
std::string wired_bits(const config::RealChip& wiring) {
  std::vector<std::string> colours;
  for (int colour = 2; colour >= 0; --colour) {
    colours.push_back(
        fmt::format("data[{}:{}]", 8 * colour + 7, 8 * colour + 8 - wiring.bits.at(colour)));
  }
  return concatenation(colours);
}

Module tx_module(const Fitting& fitting) {
  const auto& board = *fitting.config.board;
  const family::Phy& phy = fitting.phy;
  auto values = wrapper_values(fitting);
  values.update(
      {{"shares_reference", phy.shares_reference}, {"wired_bits", wired_bits(*board.transmitter)}});
  Parameters settings = family::family_of(board).pll_settings(phy.clocking.plls.front());
  if (phy.reference_on_pll_pad)
    settings.insert({{"ON_PLL_PAD", "1"}, {"COPY_INPUT", flag(phy.shares_reference)}});
  for (const auto& [setting, value] : settings)
    values["settings"].push_back({{"setting", setting}, {"value", value}});
  return {.role = "tx", .skeleton = {"templates/chips/real/tx.v.mustache", values}};
}

Module top_module(const Fitting& fitting) {
  Top top(fitting);
  top.values["parts"] = {{"host", "templates/chips/real/host.v.mustache"}};
  top.values["on_chip"] = {{"source", fitting.picture->role}, {"top_wire", 23}};
  for (const std::string& wire : words("data de hsync vsync")) top.feed(wire, wire);
  for (const Port& port : fitting.wrapper_ports) {
    if (port.direction == in) {
      top.connect(port, top.input(port.name));
    } else if (top.has_pin(port.name)) {
      top.connect(port, port.name);
    } else {
      top.connect_to_wire(port, port.name);
      top.ignore(port.name);
    }
  }
  return top.finish("templates/chips/common/top.v.mustache", "ready", "ready");
}

void add_clocks(const Fitting& fitting, Assembly& design) {
  const auto& board = *fitting.config.board;
  const family::Clocking& clocking = fitting.phy.clocking;
  if (!board.transmitter->on_both_edges()) {
    design.clocks = {{"clk_pixel", "u_tx.clk_pixel", clocking.pixel()}};
  } else {
    design.clocks = {{"clk_fast", "u_tx.clk_fast", clocking.serial()},
                     {.name = "clk_pixel",
                      .net = "u_tx.clk_pixel",
                      .rate = clocking.pixel(),
                      .in_phase_with = "clk_fast",
                      .is_late = true}};
    design.crossings = {
        {"pixel-to-bus", "clk_pixel", "clk_fast", clocking.pixel().period_ns(),
         "The bus takes each pixel two fast clocks after the edge that starts it."}};
  }
  if (fitting.phy.shares_reference) design.clocks.push_back(shared_reference(board, "u_tx."));
  design.clocks.push_back({"clk_osc", oscillator_net(board), board.oscillator, false});
}

// Its keys are read by the chip that the config names.
class Real final : public Chip {
  std::string name() const override { return "real"; }
  std::vector<config::KeyGroup> keys() const override { return {}; }
  void read(const config::Reading& /*reading*/) const override {}
  Starter starter() const override { return {}; }
  Sweep sweep() const override { return {}; }

  std::vector<Signal> signals(const Config& config) const override {
    const auto pin = [](const char* name, std::size_t width, const char* meaning) {
      return Signal{.port = {name, out, static_cast<int>(width), meaning},
                    .need = Need::required,
                    .pad = {.use = family::PinUse::output}};
    };
    return {pin("dvi_clk", 1, "To the chip's IDCK; like the rest, straight to a pin"),
            pin("dvi_data", wiring_of(config).data.size(), "To its data pins, the lowest first"),
            pin("dvi_de", 1, "To its DE"), pin("dvi_hsync", 1, "To its HSYNC"),
            pin("dvi_vsync", 1, "To its VSYNC")};
  }

  Core core(const Config& config) const override {
    return {.kind = "source",
            .latency = wiring_of(config).on_both_edges() ? 3 : 2,
            .latency_span = "to the I/O registers",
            .facts = {{"Output", fmt::format("{}, to the board's own {}", input_text(config),
                                             config.part.title)}}};
  }

  std::optional<Wrapper> wrapper(const Config& config,
                                 Diagnostics& /*diagnostics*/) const override {
    const auto& board = *config.board;
    const auto& wiring = wiring_of(config);
    Wrapper tx{
        .role = "tx",
        .ports = {reset_port(), {"clk_ref", in, 1, "The oscillator, " + board.oscillator.text()}},
        .phy = {.system_clock = config.system_clock,
                .shares_reference = !config.user_source.clocks.empty() &&
                                    board.pins.at(board.oscillator_pin).pll_pad},
        .reference_pin = "clk_osc",
        .default_pins = {{"dvi_clk", wiring.idck},
                         {"dvi_de", wiring.de},
                         {"dvi_hsync", wiring.hsync},
                         {"dvi_vsync", wiring.vsync}},
        .status_leds = "The PLL is locked"};
    for (std::size_t bit = 0; bit < wiring.data.size(); ++bit)
      tx.default_pins[fmt::format("dvi_data[{}]", bit)] = wiring.data[bit];
    if (tx.phy.shares_reference) tx.ports.push_back(shared_reference_port());
    append(tx.ports, {{"clk_pixel", out, 1, "The pixel clock"},
                      {"data", in, 24, "Red, green and blue, from the top"},
                      {"de", in, 1, "High for active pixels"},
                      {"hsync", in, 1, "Horizontal sync, sent as it is"},
                      {"vsync", in, 1, "Vertical sync, sent as it is"},
                      {"ready", out, 1, "High once the PLL is locked"}});
    append(tx.ports, ports_of(signals(config)));
    return tx;
  }

  Assembly assemble(const Fitting& fitting) const override {
    const Config& config = fitting.config;
    const auto& board = *config.board;
    const auto& wiring = wiring_of(config);
    const double phase = shortest_phase * fitting.phy.clocking.serial().period_ns();
    Assembly design{.wrapper_modules = {{"spare_pll"},
                                        family::family_of(board).pll_module(board),
                                        {"startup"},
                                        {"chip_bus",
                                         {{"WIRES", std::to_string(wiring.data.size())},
                                          {"BOTH_EDGES", flag(wiring.on_both_edges())},
                                          {"RISING", flag(wiring.rising)}}},
                                        tx_module(fitting)},
                    .top_modules = {top_module(fitting)},
                    .ratings = family::sending_ratings(board, fitting.phy.clocking),
                    .bus = TimedBus{.clock = "dvi_clk",
                                    .ports = words("dvi_data dvi_de dvi_hsync dvi_vsync"),
                                    .chip = config.part.bus_timing.at(
                                        wiring.on_both_edges() ? "both_edges" : "one_edge"),
                                    .is_output = true,
                                    .with_no_delays = {phase, phase},
                                    .feeds_chip = true},
                    .lane_cells = "the chip"};
    add_clocks(fitting, design);
    return design;
  }
};

}  // namespace

const Chip& chip() {
  static const Real one;
  return one;
}

}  // namespace tfpgen::chip::real
