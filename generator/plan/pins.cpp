#include "plan/pins.hpp"

#include <algorithm>

#include "plan/pin_assigner.hpp"
#include "plan/receiver_pins.hpp"

namespace tfpgen::plan {
namespace {

using config::Control;
using family::Pin;
using family::PinUse;
using family::Pull;

config::PinMap host_defaults(const config::Config& config) {
  auto pins = config.board->host;
  if (config.control == Control::i2c && config.board->hot_plug) {
    pins.try_emplace("edge_htplg", *config.board->hot_plug);
  }
  return pins;
}

class TransmitterPins {
 public:
  explicit TransmitterPins(Design& design)
      : design_(design),
        config_(design.config),
        board_(*config_.board),
        pins_(design, host_defaults(config_)) {}

  void assign(Diagnostics& diagnostics) {
    const bool is_dvo = config_.part.core == config::Core::dvo;
    pins_.add_clocks_and_reset();
    if (config_.source == config::Source::pins) assign_video();
    assign_control();
    if (is_dvo) assign_dvo_extras();
    pins_.add_tmds_outputs();
    pins_.add_board_extras("0: the link is sending; 1: the PLL is locked");
    pins_.report(is_dvo ? R"(use "source": "pattern" or a board with more pins)"
                        : R"(use "bus_width": 12, "control": "straps" or a board with more pins)",
                 diagnostics);
  }

 private:
  void assign_video() {
    Pin model;
    const auto& voltages = board_.input_millivolts;
    if (std::ranges::find(voltages, config_.input_millivolts) != voltages.end()) {
      model.millivolts = config_.input_millivolts;
    }
    for (const std::string name : {"idck", "data", "de", "hsync", "vsync"}) {
      const Port& port = *find_port(design_.wrapper_ports, config_.part.pin(name));
      if (name == "idck" && config_.differential_clock) {
        pins_.add_clock_pair(port);
      } else {
        pins_.add_signal(port, Need::required, model);
      }
    }
  }

  [[nodiscard]] Need control_need(const std::string& name) const {
    if (config_.control == Control::straps) return Need::if_named;
    if (name == "rsen" || name == "msen") return Need::if_available;
    const bool is_bus_wire = name == "bsel_scl" || name == "dsel_sda";
    return is_bus_wire || config_.control == Control::pins ? Need::required : Need::if_available;
  }

  // Pulls make a pin that is left open read as it would be tied.
  void assign_control() {
    for (const std::string name : {"isel", "bsel_scl", "dsel_sda", "edge_htplg", "pd_n", "dken",
                                   "ctl_a_dk", "rsen", "msen"}) {
      const Port* found = find_port(design_.wrapper_ports, config_.part.pin(name));
      if (found == nullptr) continue;
      Port port = *found;
      Pin model;
      model.pull = name == "dken" || name == "ctl_a_dk" ? Pull::down : Pull::up;
      if (name == "dsel_sda" || name == "msen") {
        port.direction = Direction::inout;
        port.meaning += " (open drain)";
        model.use = PinUse::open_drain;
      }
      pins_.add_signal(port, control_need(name), model);
    }
  }

  void assign_dvo_extras() {
    const Pin interrupt{"", "", PinUse::open_drain, Pull::up};
    const Pin gpio{"", "", PinUse::bidirectional, Pull::down};
    constexpr auto inout = Direction::inout;
    pins_.add_signal({"int1", inout, 1, "The interrupt (open drain)"}, Need::if_available,
                     interrupt);
    pins_.add_signal({"int0", inout, 1, "The interrupt, and the special mode (open drain)"},
                     Need::if_named, interrupt);
    pins_.add_signal({"gpio0", inout, 1, "GPIO0"}, Need::if_named, gpio);
    pins_.add_signal({"gpio1", inout, 1, "GPIO1, or HS"}, Need::if_named, gpio);
    pins_.add_signal(*find_port(design_.wrapper_ports, "vs"), Need::if_named,
                     {"", "", PinUse::output});
    if (const Port* a0 = find_port(design_.wrapper_ports, "a0")) {
      pins_.add_signal(*a0, Need::if_named, {"", "", PinUse::input, Pull::down});
    }
  }

  const Design& design_;
  const config::Config& config_;
  const config::Board& board_;
  PinAssigner pins_;
};

}  // namespace

void assign_pins(Design& design, Diagnostics& diagnostics) {
  if (design.config.is_receiver()) return assign_receiver_pins(design, diagnostics);
  TransmitterPins(design).assign(diagnostics);
}

const Pin* find_pin(const Design& design, std::string_view signal) {
  const auto found = std::ranges::find(design.pins, signal, &Pin::signal);
  return found == design.pins.end() ? nullptr : &*found;
}

}  // namespace tfpgen::plan
