#include "plan/pins.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "plan/ports.hpp"
#include "support/text.hpp"

namespace tfpgen::plan {
namespace {

using config::Control;
using family::Pin;
using family::PinUse;
using family::Pull;

enum class Need {
  required,
  if_available,  // takes the board's default pin unless the config gave that pin away
  if_named,      // has a pin only if the config names one
};

std::vector<std::string> bits_of(const Port& port) {
  // nextpnr gives a bus of one bit no index.
  if (port.width == 1) return {port.name};
  std::vector<std::string> bits;
  bits.reserve(static_cast<std::size_t>(port.width));
  for (int i = 0; i < port.width; ++i) {
    bits.push_back(fmt::format("{}[{}]", port.name, port.lowest_bit + i));
  }
  return bits;
}

class Assigner {
 public:
  Assigner(Design& design, Diagnostics& diagnostics)
      : design_(design),
        config_(design.config),
        board_(*config_.board),
        diagnostics_(diagnostics) {}

  void assign() {
    assign_clocks();
    if (board_.reset) {
      add({"reset_button", Direction::input, 1, "Resets the transmitter"},
          {{"", board_.reset->pin, PinUse::input, idle_pull(*board_.reset)}});
    }
    if (config_.source == config::Source::pins) assign_video();
    assign_control();
    if (config_.part.core == config::Core::dvo) assign_dvo_extras();
    assign_tmds();
    assign_board_extras();
    report_missing();
    report_unused();
  }

 private:
  static Pull idle_pull(const config::Switch& button) {
    return button.active_low ? Pull::up : Pull::down;
  }

  [[nodiscard]] bool taken(const std::string& site) const {
    return std::ranges::any_of(config_.pins, [&](const auto& one) { return one.second == site; }) ||
           std::ranges::any_of(design_.pins, [&](const Pin& pin) {
             return pin.site == site || pin.minus_site == site;
           });
  }

  void add(const Port& port, std::vector<Pin> pins) {
    if (pins.empty()) return;
    const auto bits = bits_of(port);
    for (std::size_t i = 0; i < pins.size(); ++i) {
      pins[i].signal = bits[i];
      design_.pins.push_back(pins[i]);
    }
    design_.top_ports.push_back(port);
  }

  std::optional<std::string> named(const std::string& signal) {
    wanted_.insert(signal);
    const auto found = config_.pins.find(signal);
    return found == config_.pins.end() ? std::nullopt : std::optional(found->second);
  }

  [[nodiscard]] std::optional<std::string> board_default(const std::string& name) const {
    const std::string signal = config_.part.role(name);
    if (board_.host.contains(signal)) return board_.host.at(signal);
    const bool hot_plug = signal == "edge_htplg" && config_.control == Control::i2c;
    return hot_plug ? board_.hot_plug : std::nullopt;
  }

  void add_host_port(const Port& port, Need need, const Pin& model) {
    const auto bits = bits_of(port);
    if (std::ranges::any_of(bits, [&](const auto& bit) { return config_.pins.contains(bit); })) {
      need = Need::required;
    }
    if (need == Need::if_named) return;
    std::vector<Pin> pins;
    for (const auto& bit : bits) {
      const auto site = named(bit) ? named(bit) : board_default(bit);
      if (need == Need::if_available && (!site || taken(*site))) return;
      if (!site) {
        missing_.push_back(bit);
        continue;
      }
      pins.push_back(model);
      pins.back().site = *site;
      if (site == board_.hot_plug) pins.back().pull = Pull::down;
    }
    if (pins.size() == bits.size()) add(port, pins);
  }

  void assign_clocks() {
    const bool needs_system_clock = find_port(design_.wrapper_ports, "clk_sys") != nullptr;
    const auto own_site = needs_system_clock ? named("clk_sys") : std::nullopt;
    const bool own_clock = own_site && *own_site != board_.oscillator_pin;
    if (config_.source != config::Source::pins || !own_clock) {
      add({"clk_osc", Direction::input, 1, "The board's oscillator, " + board_.oscillator.text()},
          {{"", board_.oscillator_pin}});
    }
    if (own_clock) add(*find_port(design_.wrapper_ports, "clk_sys"), {{"", *own_site}});
  }

  void assign_clock_pair(const Port& idck) {
    const auto minus = named(config_.part.pin("idck_n"));
    auto site = named(idck.name);
    if (!site && board_.host_clock_pair) site = board_.host_clock_pair->p;
    if (!site) {
      missing_.push_back(idck.name);
      return;
    }
    Pin pin{"", *site, PinUse::clock_pair};
    pin.minus_site = minus.value_or(board_.pins.at(*site).clock_minus);
    add(idck, {pin});
  }

  void assign_video() {
    Pin model;
    const auto& voltages = board_.input_millivolts;
    if (std::ranges::find(voltages, config_.input_millivolts) != voltages.end()) {
      model.millivolts = config_.input_millivolts;
    }
    for (const std::string name : {"idck", "data", "de", "hsync", "vsync"}) {
      const Port& port = *find_port(design_.wrapper_ports, config_.part.pin(name));
      if (name == "idck" && config_.differential_clock) {
        assign_clock_pair(port);
      } else {
        add_host_port(port, Need::required, model);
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
      add_host_port(port, control_need(name), model);
    }
  }

  void assign_dvo_extras() {
    const Pin interrupt{"", "", PinUse::open_drain, Pull::up};
    const Pin gpio{"", "", PinUse::bidirectional, Pull::down};
    constexpr auto inout = Direction::inout;
    add_host_port({"int1", inout, 1, "The interrupt (open drain)"}, Need::if_available, interrupt);
    add_host_port({"int0", inout, 1, "The interrupt, and the special mode (open drain)"},
                  Need::if_named, interrupt);
    add_host_port({"gpio0", inout, 1, "GPIO0"}, Need::if_named, gpio);
    add_host_port({"gpio1", inout, 1, "GPIO1, or HS"}, Need::if_named, gpio);
    add_host_port(*find_port(design_.wrapper_ports, "vs"), Need::if_named,
                  {"", "", PinUse::output});
    if (const Port* a0 = find_port(design_.wrapper_ports, "a0")) {
      add_host_port(*a0, Need::if_named, {"", "", PinUse::input, Pull::down});
    }
  }

  void assign_tmds() {
    const bool paired = board_.drive == config::Drive::differential;
    std::vector<Pin> plus;
    std::vector<Pin> minus;
    for (const auto& lane : board_.lanes) {
      plus.push_back({"", lane.p, paired ? PinUse::tmds_pair : PinUse::tmds});
      if (paired) plus.back().minus_site = lane.n;
      minus.push_back({"", lane.n, PinUse::tmds});
    }
    add(*find_port(design_.wrapper_ports, "tmds_p"), plus);
    if (!paired) add(*find_port(design_.wrapper_ports, "tmds_n"), minus);
  }

  void add_bus(const std::string& name, Direction direction, const std::string& meaning,
               const std::vector<Pin>& pins) {
    add({name, direction, static_cast<int>(pins.size()), meaning, 0, true}, pins);
  }

  // Takes up to `most` of the board's LEDs or buttons, and returns their pins.
  std::vector<Pin> take(const std::vector<config::Switch>& all, int most, PinUse use,
                        std::vector<config::Switch>& chosen) const {
    std::vector<Pin> pins;
    for (const auto& one : all) {
      if (std::ssize(pins) == most || taken(one.pin)) continue;
      chosen.push_back(one);
      pins.push_back({"", one.pin, use});
      if (use == PinUse::input) pins.back().pull = idle_pull(one);
    }
    return pins;
  }

  void assign_board_extras() {
    const int users_leds = design_.user ? design_.user->width_of("leds") : 0;
    const int users_buttons = design_.user ? design_.user->width_of("buttons") : 0;
    add_bus("leds", Direction::output,
            users_leds != 0 ? "From your design" : "0: the link is sending; 1: the PLL is locked",
            take(board_.leds, users_leds != 0 ? users_leds : 2, PinUse::output, design_.leds));
    add_bus("buttons", Direction::input, "To your design",
            take(board_.buttons, users_buttons, PinUse::input, design_.buttons));

    std::vector<Pin> held;
    for (const auto& site : board_.hold_high) held.push_back({"", site, PinUse::output});
    add_bus("hold_high", Direction::output, "Pins that the board needs driven high", held);
  }

  [[nodiscard]] const char* ways_to_fewer_pins() const {
    return config_.part.core == config::Core::dvo
               ? R"(use "source": "pattern" or a board with more pins)"
               : R"(use "bus_width": 12, "control": "straps" or a board with more pins)";
  }

  void report_missing() const {
    if (missing_.empty()) return;
    std::vector<std::string> free;
    for (const auto& entry : board_.pins) {
      if (!taken(entry.first)) free.push_back(entry.first);
    }
    const bool too_few = free.size() < missing_.size();
    diagnostics_.error(
        {config_.file, "/pins", too_few ? "too-few-pins" : "pin-missing",
         fmt::format("{} has no default pin for {}", board_.name, join(missing_, ", ")),
         too_few ? ways_to_fewer_pins()
                 : fmt::format(R"(name each in "pins", as in {{"{}": "{}"}})", missing_.front(),
                               free.front()),
         fmt::format("{} are needed and {} are free: {}", missing_.size(), free.size(),
                     join(free, " "))});
  }

  void report_unused() const {
    for (const auto& [signal, site] : config_.pins) {
      if (wanted_.contains(signal)) continue;
      diagnostics_.warn(
          {config_.file, "/pins/" + signal, "pin-unused",
           fmt::format("this design has no {}, so pin {} is left alone", signal, site),
           R"(remove it, or check "source", "control" and "bus_width")"});
    }
  }

  Design& design_;
  const config::Config& config_;
  const config::Board& board_;
  Diagnostics& diagnostics_;
  std::set<std::string> wanted_;
  std::vector<std::string> missing_;
};

}  // namespace

void assign_pins(Design& design, Diagnostics& diagnostics) {
  Assigner(design, diagnostics).assign();
}

const Pin* find_pin(const Design& design, std::string_view signal) {
  const auto found = std::ranges::find(design.pins, signal, &Pin::signal);
  return found == design.pins.end() ? nullptr : &*found;
}

}  // namespace tfpgen::plan
