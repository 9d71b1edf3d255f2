#include "plan/receiver_pins.hpp"

#include "plan/pin_assigner.hpp"

namespace tfpgen::plan {
namespace {

// The nearest to the chip's typical sink currents, 13 and 7 mA, that keep its ratio of two or more.
constexpr int high_drive_milliamps = 12;
constexpr int low_drive_milliamps = 4;

void add_link(const config::DviInput& input, PinAssigner& pins) {
  std::vector<family::Pin> pairs;
  for (const auto& lane : input.lanes) {
    pairs.push_back({.site = lane.p, .use = family::PinUse::link_pair, .minus_site = lane.n});
  }
  pins.add({"rx_p", Direction::input, 4, "Blue, green, red and, in bit 3, the clock"}, pairs);
}

void add_ddc(PinAssigner& pins) {
  pins.add_signal({"ddc_scl", Direction::input, 1, "The DDC clock"}, Need::required,
                  {.pull = family::Pull::up});
  pins.add_signal({"ddc_sda", Direction::inout, 1, "The DDC data (open drain)"}, Need::required,
                  {.use = family::PinUse::open_drain, .pull = family::Pull::up});
}

void add_pixel_bus(const Design& design, PinAssigner& pins, Diagnostics& diagnostics) {
  const auto& config = design.config;
  const family::Pin driver{
      .use = family::PinUse::output,
      .drive_milliamps = config.receiver.high_drive ? high_drive_milliamps : low_drive_milliamps};
  const auto output = [&](const char* name, Need need) {
    Port port = *find_port(design.wrapper_ports, name);
    port.floats = true;
    return pins.add_signal(port, need, driver);
  };
  for (const char* name : {"odck", "qe", "de", "hsync", "vsync"}) output(name, Need::required);
  if (config.receiver.pixels_per_clock == 2) {
    output("qo", Need::required);
  } else if (config.control == config::Control::pins && !output("qo", Need::if_available)) {
    diagnostics.warn({config.file, "/pins", Code::no_odd_pixels,
                      "qo has no pins, so with PIXS high the odd pixels do not leave the FPGA",
                      R"(keep PIXS low, or name 24 pins as "qo")"});
  }
  for (const char* name : {"ctl", "scdt"}) output(name, Need::if_available);
}

// Pulls make a pin that is left open read as the config says.
void add_mode_pins(const Design& design, PinAssigner& pins) {
  const auto& config = design.config;
  for (const auto& [name, high] : {std::pair<std::string, bool>{"pd_n", true},
                                   {"pdo_n", true},
                                   {"pixs", config.receiver.pixels_per_clock == 2},
                                   {"ock_inv", config.edge == config::Edge::rising},
                                   {"dfo", config.receiver.gated_clock},
                                   {"stag_n", !config.receiver.stagger}}) {
    const Port* port = find_port(design.wrapper_ports, name);
    if (port == nullptr) continue;
    const Need by_default = name.starts_with("pd") ? Need::if_available : Need::required;
    pins.add_signal(*port, config.control == config::Control::pins ? by_default : Need::if_named,
                    {.pull = high ? family::Pull::up : family::Pull::down});
  }
}

}  // namespace

void assign_receiver_pins(Design& design, Diagnostics& diagnostics) {
  const auto& config = design.config;
  const config::DviInput& input = *config.board->input;
  PinAssigner pins(design, input.pins);
  pins.add_clocks_and_reset();
  add_link(input, pins);
  if (config.receiver.edid) add_ddc(pins);
  if (config.receiver.repeater) {
    pins.add_tmds_outputs();
  } else {
    add_pixel_bus(design, pins, diagnostics);
  }
  add_mode_pins(design, pins);
  pins.add_board_extras("0: the link is active; 1: each lane has found its eye");
  pins.report(R"(use "pixels_per_clock": 1, "sink": "repeater" or a board with more pins)",
              diagnostics);
}

}  // namespace tfpgen::plan
