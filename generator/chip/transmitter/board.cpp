// A transmitter on a board: <name>_tx, and the clocks of the whole.
#include <fmt/core.h>

#include <algorithm>

#include "chip/transmitter/host_wiring.hpp"
#include "chip/transmitter/link.hpp"
#include "chip/transmitter/transmitter.hpp"
#include "support/text.hpp"

namespace tfpgen::chip {
namespace {

// The CFG register reads DATA[23:16], even with no pixel clock.
bool reads_cfg(const config::Config& config) { return config.has_i2c() && config.bus_width == 24; }

bool reads_falling_edge(const config::Config& config) {
  return config.has_i2c() || config.bus_width == 12 || config.edge == config::Edge::falling;
}

family::Phy phy_of(const config::Config& config) {
  const auto& board = *config.board;
  const bool follows_host = config.follows_clock();
  const auto system_pin = config.pins.find("clk_sys");
  const bool own_system_clock =
      system_pin != config.pins.end() && system_pin->second != board.oscillator_pin;
  const bool needs_oscillator =
      (config.has_i2c() && !own_system_clock) || !config.user_source.clocks.empty();
  return {.system_clock = config.system_clock,
          .follows_host = follows_host,
          .differential_clock = follows_host && config.differential_clock,
          .host_millivolts = host_millivolts(config),
          .deskew_bits = config.part.deskew_bits,
          .samples_falling_edge = follows_host && reads_falling_edge(config),
          .on_both_edges = config.bus_width == 12,
          .keeps_capture = follows_host && reads_cfg(config),
          .shares_reference =
              !follows_host && needs_oscillator && board.pins.at(board.oscillator_pin).pll_pad};
}

std::vector<Port> clock_ports(const config::Config& config, const family::Phy& phy,
                              const Port& host_clock) {
  std::vector<Port> ports{
      phy.follows_host
          ? host_clock
          : Port{"clk_ref", in, 1, "The oscillator, " + config.board->oscillator.text()}};
  if (phy.shares_reference) {
    ports.push_back(shared_reference_port());
  }
  if (!phy.follows_host || config.hdcp_stub || config.has_audio_ports())
    ports.push_back({"clk_pixel", out, 1, "The pixel clock"});
  if (phy.follows_host || config.has_i2c()) ports.push_back(system_clock_port(config));
  return ports;
}

family::HostInputs host_inputs(const config::Config& config, const family::Phy& phy) {
  auto inputs = family::family_of(*config.board).host_inputs(*config.board, phy);
  const int wires = sampled_wires(config);
  inputs.modules.front().parameters.merge(
      Parameters{{"WIDTH", std::to_string(wires)},
                 {"DK_BITS", std::to_string(config.part.deskew_bits)},
                 {"IN_FABRIC", fmt::format("{{3'b111, {}'d0}}", wires - 3)}});  // CTL
  return inputs;
}

TimedBus timed_bus(const config::Config& config, const std::string& clock,
                   const std::string& enable, const family::Sampling& sampling) {
  const bool both = config.bus_width == 12;
  return {.clock = clock,
          .ports = {"data", enable, "hsync", "vsync"},
          .chip = config.part.bus_timing.at(both ? "both_edges" : "one_edge"),
          .on_rising = both || config.edge == config::Edge::rising,
          .on_falling = both || config.edge == config::Edge::falling,
          .sampling = sampling,
          .deskew_steps = config.deskew.value_or(0),
          .can_deskew = config.has_i2c() || config.part.has_strap_deskew};
}

}  // namespace

std::optional<Wrapper> Transmitter::wrapper(const config::Config& config,
                                            Diagnostics& diagnostics) const {
  const auto& board = *config.board;
  if (config.follows_clock() && config.differential_clock && family::has_hard_serializers(board)) {
    diagnostics.error({config.file, "/differential_clock", Code::not_applicable,
                       fmt::format("tfpgen has no differential clock input for {}'s FPGAs",
                                   family::family_of(board).catalog_entry().title),
                       "remove this key and wire the plus leg alone, or choose another board"});
    return std::nullopt;
  }
  const Inside chip = inside(config);
  const Bus wires = bus();
  Wrapper tx{.role = "tx",
             .ports = {reset_port()},
             .phy = phy_of(config),
             .reference_pin = config.follows_clock() ? wires.clock.port.name : "clk_osc",
             .default_pins = board.host,
             .status_leds = "0: the link is sending; 1: the PLL is locked",
             .ways_to_fewer_pins = chip.ways_to_fewer_pins};
  if (config.control == config::Control::i2c && board.hot_plug) {
    tx.default_pins.try_emplace("edge_htplg", *board.hot_plug);
  }
  if (board.hot_plug) tx.default_pins.try_emplace("monitor_present", *board.hot_plug);
  if (board.ddc) {
    tx.default_pins.insert({{"monitor_scl", board.ddc->scl}, {"monitor_sda", board.ddc->sda}});
  }
  if (config.follows_clock()) warn_of_open_wires(config, wires.enable.port.name, diagnostics);
  append(tx.ports, clock_ports(config, tx.phy, wires.clock.port));
  append(tx.ports,
         pick(ports_of(signals(config), chip.own_ports),
              fmt::format("data {} hsync vsync {}", config.host_de ? wires.enable.port.name : "",
                          chip.control_ports)));
  append(tx.ports, sample_ports(config));
  append(tx.ports, link_ports(config));
  tx.ports.push_back({"ready", out, 1, "High once the PLL is locked and the lanes are aligned"});
  append(tx.ports, ports_of(link_outputs(board)));
  return tx;
}

Module Transmitter::tx_module(const Fitting& fitting, const family::OutputStage& output,
                              const family::HostInputs& inputs) const {
  const auto& config = fitting.config;
  const auto& phy = fitting.phy;
  auto values = wrapper_values(fitting);
  values.update(output.skeleton.values);
  values.update({{"parts", {{"chip", skeleton("instance.v")}, {"output", output.skeleton.path}}},
                 {"follows_host", phy.follows_host},
                 {"pads_align", inputs.crossing.has_value()},
                 {"shares_reference", phy.shares_reference},
                 {"clk_in", phy.follows_host ? bus().clock.port.name : "clk_ref"},
                 {"de", bus().enable.port.name},
                 {"top_deskew_bit", config.part.deskew_bits - 1},
                 {"top_wire", sampled_wires(config) - 1},
                 {"host_de", config.host_de},
                 // A cipher outside may count on the clocks from the bus to the stub's strobes.
                 {"paired", reads_falling_edge(config) || config.hdcp_stub ? 1 : 0},
                 {"wide_data", config.bus_width == 24 ? "data" : "12'd0, data"},
                 {"cfg", reads_cfg(config) ? as_red_inputs(config, "level") : "8'd0"},
                 {"rise", as_chip_inputs(config, "at_rise")},
                 {"fall", as_chip_inputs(config, "at_fall")}});
  add_link_values(config, "clk_pixel", {"symbols[9:0]", "symbols[19:10]", "symbols[29:20]"},
                  values);

  // Each port of the chip goes to that of <name>_tx if there is one, else to a level or a wire.
  const auto has = [&](const std::string& port) {
    return find_port(fitting.wrapper_ports, port) != nullptr;
  };
  const auto wired_inside = words("tmds0 tmds1 tmds2 deskew");
  if (!has("clk_pixel")) values["local_wires"].push_back("clk_pixel");
  values["pin"]["ctl_a_dk"] = "3'd0";  // captured with the bus, even if the chip has none
  for (const Port& port : ports_of(fitting.signals, inside(config).own_ports)) {
    auto& net = values["pin"][port.name] = port.name;
    if (has(port.name)) continue;
    if (port.direction == in) {
      net = idle_level(fitting.signals, port);
    } else if (port.direction == out && std::ranges::count(wired_inside, port.name) == 0) {
      values["local_wires"].push_back(net = "unused_" + port.name);
    }
  }
  return {.role = "tx", .skeleton = {"templates/chips/common/tx.v.mustache", values}};
}

Assembly Transmitter::assemble(const Fitting& fitting) const {
  const auto& config = fitting.config;
  const auto& board = *config.board;
  const auto& family = family::family_of(board);
  family::Phy phy = fitting.phy;
  if (phy.follows_host) phy.clocking = phy.clocking.at(phy.clocking.closing_rate());
  const family::OutputStage output = family.output_stage(board, phy);
  const std::string host_clock = bus().clock.port.name;

  Assembly design{.wrapper_modules = family.clock_modules(board, phy),
                  .crossings = output.crossings,
                  .ratings = family::sending_ratings(board, phy.clocking),
                  .followed_clock = upper_case(host_clock),
                  .lane_cells = fmt::format("{}:1 output cells", phy.clocking.bits_per_shift)};
  const auto inputs = phy.follows_host ? host_inputs(config, phy) : family::HostInputs{};
  append(design.wrapper_modules, inputs.modules);
  append(design.wrapper_modules, output.modules);
  const auto& clocking = fitting.phy.clocking;
  append(design.wrapper_modules,
         timed_link_modules(config, clocking.pixel(),
                            clocking.band ? clocking.band->high : clocking.pixel(),
                            find_port(fitting.top_ports, "monitor_present") != nullptr));
  append(design.wrapper_modules, {{"startup"}, tx_module(fitting, output, inputs)});
  design.top_modules = top_modules(fitting);

  design.clocks = {{"clk_pixel", "clk_pixel", phy.clocking.pixel(), true, family.high_part(phy)}};
  append(design.clocks, output.clocks);
  if (find_port(fitting.wrapper_ports, "clk_sys") != nullptr) {
    design.clocks.push_back(family::system_clock("clk_sys", config.system_clock));
  } else if (phy.shares_reference) {
    design.clocks.push_back(shared_reference(board, ""));
  }
  if (phy.follows_host) {
    design.clocks.push_back({.name = host_clock,
                             .net = "clk_in_copy",
                             .rate = phy.clocking.reference(),
                             .in_phase_with = inputs.crossing ? "" : "clk_pixel"});
    if (inputs.crossing) design.crossings.emplace_back(*inputs.crossing).from = host_clock;
    if (phy.keeps_capture && inputs.sampling.stops_with_clock)
      design.facts.push_back({"CFG", "register 0x0B follows the data pins only while IDCK runs"});
    append(design.clocks, inputs.clocks);
    design.bus = timed_bus(config, host_clock, bus().enable.port.name, inputs.sampling);
  }
  for (auto& clock : design.clocks) clock.net = "u_tx." + clock.net;
  if (!phy.follows_host) {
    design.clocks.push_back(
        {"clk_osc", oscillator_net(board), phy.clocking.reference(), output.runs_on_reference});
  }
  return design;
}

}  // namespace tfpgen::chip
