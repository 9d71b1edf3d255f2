#include "chip/tfp201/board.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "chip/tfp201/edid.hpp"
#include "chip/top.hpp"
#include "support/text.hpp"

namespace tfpgen::chip::tfp201 {
namespace {

std::vector<Module> rx_modules(const Fitting& fitting) {
  const auto& config = fitting.config;
  const auto& board = *config.board;
  const auto& lanes = board.input->lanes;
  auto values = wrapper_values(fitting);
  values["repeater"] = config.receiver.repeater;
  values["live_straps"] = config.control == config::Control::pins;

  auto modules = family::family_of(board).clock_modules(board, fitting.phy);
  append(modules,
         {{"bit_recovery", {{"TAKES_HDMI", flag(config.has_hdmi())}}},
          {"deserializer",
           {{"INVERT", bit_constant({lanes[0].invert, lanes[1].invert, lanes[2].invert})}}},
          {.role = "rx", .skeleton = {"templates/chips/tfp201/rx.v.mustache", values}}});
  if (config.has_hdmi()) modules.push_back({"sweep_turns"});
  return modules;
}

// As on the chip, PDO leaves CTL1 and SCDT driven.
std::string driver_enable(const Top& top, const Port& port) {
  std::string powered = top.input("pd_n");
  if (port.name == "scdt") return powered;
  if (port.name == "ctl") return fmt::format("{{rx_out_enable, rx_out_enable, {}}}", powered);
  return port.width == 1 ? "rx_out_enable" : fmt::format("{{{}{{rx_out_enable}}}}", port.width);
}

Module receiver_top(const Fitting& fitting) {
  const auto& receiver = fitting.config.receiver;
  Top top(fitting);
  top.feed("tmds_p", "rx_p");
  top.values.update({{"repeater", receiver.repeater},
                     {"edid", receiver.edid},
                     {"clk_sys", top.input("clk_sys")}});
  for (const Port& port : fitting.wrapper_ports) {
    if (port.direction == in) {
      top.connect(port, top.input(port.name));
      continue;
    }
    top.connect_to_wire(port, "rx_" + port.name);
    if (!top.has_pin(port.name)) {
      top.ignore("rx_" + port.name);
      continue;
    }
    top.values["drivers"].push_back(
        {{"pin", port.name}, {"width", port.width}, {"enable", driver_enable(top, port)}});
  }
  for (const auto& [pin, bits] : {std::pair{"tmds_p", "serial"}, {"tmds_n", "~serial"}}) {
    if (top.has_pin(pin)) top.values["legs"].push_back({{"pin", pin}, {"bits", bits}});
  }
  return top.finish("templates/chips/tfp201/rx_top.v.mustache", "rx_scdt", "rx_ready");
}

// Timing is closed, and ratings are quoted, at the fastest mode that the link is invited to have.
family::Phy at_fastest(const Fitting& fitting) {
  family::Phy phy = fitting.phy;
  Frequency rate = phy.clocking.closing_rate();
  for (const auto& mode : fitting.offered_modes) rate = std::max(rate, mode.pixel_clock);
  phy.clocking = phy.clocking.at(rate);
  return phy;
}

// With live straps, the bus must do for one pixel a clock.
TimedBus timed_bus(const config::Config& config, Frequency pixel_clock) {
  const bool two = config.receiver.pixels_per_clock == 2 && config.control != config::Control::pins;
  const bool staggered = two && config.receiver.stagger;
  const std::string edge = config.edge == config::Edge::rising ? "rising" : "falling";
  const std::string mode = (staggered ? "staggered_" : two ? "two_pixels_" : "") + edge;
  const auto& chip = config.part.bus_timing;
  const double half = pixel_clock.period_ns() / 2;
  return {.clock = "odck",
          .ports = words("qe qo de hsync vsync ctl"),
          .chip = chip.at(chip.contains(mode) ? mode : edge),
          .is_output = true,
          .with_no_delays = {two ? 2 * half : half, two && !staggered ? 2 * half : half}};
}

void add_edid(const Fitting& fitting, Assembly& design) {
  std::vector<std::string> names;
  names.reserve(fitting.offered_modes.size());
  for (const auto& mode : fitting.offered_modes) names.push_back(mode.name);
  design.facts.push_back({"EDID", join(names, ", ")});
  design.top_modules.push_back(edid_module(fitting.config, fitting.offered_modes));
  design.documents.push_back(edid_text(fitting.config, fitting.offered_modes));
}

}  // namespace

Assembly assemble_receiver(const Fitting& fitting) {
  const auto& config = fitting.config;
  const auto& board = *config.board;
  const auto& family = family::family_of(board);
  const family::Phy phy = at_fastest(fitting);
  const family::Clocking& clocking = phy.clocking;

  Assembly design{.wrapper_modules = rx_modules(fitting),
                  .clocks = {{"clk_pixel", "u_rx.clk_pixel", clocking.pixel()},
                             {"clk_shift", "u_rx.clk_shift", clocking.shift()},
                             family::system_clock("u_rx.clk_sys", config.system_clock),
                             {"clk_link", "u_rx.clk_link", clocking.pixel()}},
                  .crossings = {family::to_serial(clocking), family::from_serial(clocking)},
                  .ratings = {family::pll_rating(board, clocking)},
                  .followed_clock = "the link",
                  .lane_cells = "1:2 input cells"};
  append(design.ratings, family.lane_inputs(board, clocking.serial()).ratings);
  if (config.receiver.repeater) {
    design.top_modules = family.output_stage(board, phy).modules;
    design.top_modules.push_back({"repeater"});
    append(design.ratings, family.ratings(board, clocking));
  } else {
    design.top_modules = {{"bus_pins"}};
    design.bus = timed_bus(config, clocking.pixel());
  }
  if (config.receiver.edid) add_edid(fitting, design);
  design.top_modules.push_back(receiver_top(fitting));

  return design;
}

}  // namespace tfpgen::chip::tfp201
