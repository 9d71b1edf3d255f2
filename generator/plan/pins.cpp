#include "plan/pins.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "plan/user_pins.hpp"
#include "support/text.hpp"

namespace tfpgen::plan {
namespace {

using chip::Need;
using chip::Port;
using chip::Signal;
using family::Pin;
using family::PinUse;
using family::Pull;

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

Pull idle_pull(const config::Switch& button) { return button.active_low ? Pull::up : Pull::down; }

// Such a pin may be named, but is no header pin to suggest.
bool is_wired_on_board(const config::Board& board, const std::string& site) {
  const auto in_lane = [&](const config::Lane& lane) { return lane.p == site || lane.n == site; };
  return std::ranges::any_of(board.lanes, in_lane) ||
         (board.ddc && (board.ddc->scl == site || board.ddc->sda == site)) ||
         (board.uart && (board.uart->rx == site || board.uart->tx == site)) ||
         std::ranges::count(board.leds, site, &config::Switch::pin) > 0 ||
         std::ranges::count(board.buttons, site, &config::Switch::pin) > 0;
}

std::string notes_on(const Signal& signal, std::size_t bit, const Pin& pin) {
  std::vector<std::string> notes;
  if (signal.link) {
    const bool plus = signal.link->minus_legs == signal.link->lanes.at(bit).invert;
    notes.push_back((bit == 3 ? "clock" : fmt::format("data {}", bit)) + (plus ? " +" : " -"));
  }
  if (!pin.minus_site.empty()) notes.push_back("the other leg is " + pin.minus_site);
  if (pin.use == PinUse::open_drain) notes.emplace_back("open drain");
  if (!signal.advice.empty()) notes.push_back(signal.advice);
  if (!pin.standard.empty()) notes.push_back(pin.standard);
  if (pin.millivolts != 3300) notes.push_back(decimal(pin.millivolts / 1000.0, 1) + " V");
  return join(notes, "; ");
}

class PinAssigner {
 public:
  PinAssigner(const chip::Wrapper& wrapper, Design& design, Diagnostics& diagnostics)
      : wrapper_(wrapper),
        design_(design),
        config_(design.config),
        board_(*config_.board),
        diagnostics_(diagnostics) {}

  void assign() {
    add_clocks_and_reset();
    for (const Signal& signal : design_.signals) {
      if (signal.need == Need::never) continue;
      if (signal.link) {
        add_link(signal);
      } else if (signal.pad.use == PinUse::clock_pair) {
        add_clock_pair(signal);
      } else {
        add_wires(signal);
      }
    }
    add_users_pins();
    add_board_extras();
    warn_of_unused();
    if (!missing_.empty()) report_missing();
  }

 private:
  [[nodiscard]] bool taken(const std::string& site) const {
    return std::ranges::any_of(config_.pins, [&](const auto& one) { return one.second == site; }) ||
           std::ranges::any_of(
               config_.user_source.pins,
               [&](const auto& one) { return std::ranges::count(one.second.sites, site) != 0; }) ||
           std::ranges::any_of(design_.pins, [&](const Pin& pin) {
             return pin.site == site || pin.minus_site == site;
           });
  }

  std::optional<std::string> named(const std::string& wire) {
    wanted_.insert(wire);
    const auto found = config_.pins.find(wire);
    return found == config_.pins.end() ? std::nullopt : std::optional(found->second);
  }

  [[nodiscard]] std::optional<std::string> board_default(const std::string& key) const {
    const auto found = wrapper_.default_pins.find(key);
    return found == wrapper_.default_pins.end() ? std::nullopt : std::optional(found->second);
  }

  // A board with few pins gives two signals one default, and the first to come has it.
  [[nodiscard]] std::optional<std::string> free_default(const std::string& key) const {
    const auto site = board_default(key);
    const auto has_it = [&](const Pin& pin) {
      return pin.site == site && board_default(pin.signal) == site;
    };
    return std::ranges::any_of(design_.pins, has_it) ? std::nullopt : site;
  }

  void add(const Signal& signal, std::vector<Pin> pins) {
    if (pins.empty()) return;
    const auto bits = bits_of(signal.port);
    for (std::size_t bit = 0; bit < pins.size(); ++bit) {
      Pin& pin = design_.pins.emplace_back(pins[bit]);
      pin.signal = bits[bit];
      if (!signal.link && pin.use != PinUse::clock_pair)
        pin.standard = board_.pins.at(pin.site).io_standard;
      design_.wiring.push_back(
          {pin.signal, pin.site, board_.pins.at(pin.site).label, notes_on(signal, bit, pin)});
    }
    design_.top_ports.push_back(signal.top_port());
  }

  void add_wires(const Signal& signal) {
    const auto bits = bits_of(signal.port);
    const bool is_named =
        std::ranges::any_of(bits, [&](const auto& bit) { return config_.pins.contains(bit); });
    const Need need = is_named ? Need::required : signal.need;
    if (need == Need::if_named) return;

    std::vector<Pin> pins;
    for (const auto& bit : bits) {
      auto site = named(bit);
      if (!site) site = free_default(signal.role.empty() ? bit : signal.role);
      if (need == Need::if_available && (!site || taken(*site))) {
        if (signal.if_absent) diagnostics_.warn(*signal.if_absent);
        return;
      }
      if (!site) {
        missing_.push_back(bit);
        continue;
      }
      pins.push_back(signal.pad);
      pins.back().site = *site;
      if (site == board_.hot_plug) pins.back().pull = Pull::down;
    }
    if (pins.size() == bits.size()) add(signal, pins);
  }

  void add_link(const Signal& signal) {
    std::vector<Pin> pins;
    for (const config::Lane& lane : signal.link->lanes) {
      Pin& pin = pins.emplace_back(signal.pad);
      pin.site = signal.link->minus_legs ? lane.n : lane.p;
      if (pin.is_pair()) pin.minus_site = lane.n;
    }
    add(signal, pins);
  }

  void add_clock_pair(const Signal& clock) {
    const auto minus = named(chip::find_signal(design_.signals, clock.key() + "_n")->port.name);
    auto site = named(clock.port.name);
    if (!site && board_.host_clock_pair) site = board_.host_clock_pair->p;
    if (!site) return missing_.push_back(clock.port.name);
    Pin pin = clock.pad;
    pin.site = *site;
    pin.minus_site = minus.value_or(board_.pins.at(*site).clock_minus);
    add(clock, {pin});
  }

  void add_clocks_and_reset() {
    const Port* system_clock = chip::find_port(wrapper_.ports, "clk_sys");
    const auto own_site = system_clock != nullptr ? named("clk_sys") : std::nullopt;
    const bool own_clock = own_site && *own_site != board_.oscillator_pin;
    if (!config_.follows_clock() || !own_clock) {
      add({{"clk_osc", chip::in, 1, "The board's oscillator, " + board_.oscillator.text()}},
          {{"", board_.oscillator_pin}});
    }
    if (own_clock) add({*system_clock}, {{"", *own_site}});
    // The user's design may have a better use for the button.
    const auto has_reset = [&](const auto& one) {
      return std::ranges::count(one.second.sites, board_.reset->pin) != 0;
    };
    if (board_.reset && std::ranges::none_of(config_.user_source.pins, has_reset)) {
      add({{"reset_button", chip::in, 1, "Resets the design"}},
          {{"", board_.reset->pin, PinUse::input, idle_pull(*board_.reset)}});
    }
  }

  void add_users_pins() {
    if (!design_.user) return;
    for (const auto& theirs : design_.user->pinned) {
      const Port port = top_port_of(design_, theirs);
      const PinUse use = port.direction == chip::in    ? PinUse::input
                         : port.direction == chip::out ? PinUse::output
                                                       : PinUse::bidirectional;
      const std::string& pull = theirs.pins.pull;
      std::vector<Pin> pins;
      for (const auto& site : theirs.pins.sites) {
        pins.push_back({"", site, use,
                        pull.empty()   ? Pull::none
                        : pull == "up" ? Pull::up
                                       : Pull::down});
      }
      if (std::ssize(pins) == port.width) add({port}, pins);
    }
  }

  void add_bus(const std::string& name, chip::Direction direction, const std::string& meaning,
               const std::vector<Pin>& pins) {
    add({{name, direction, static_cast<int>(pins.size()), meaning, 0, true}}, pins);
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

  void add_board_extras() {
    const int users_leds = design_.user ? design_.user->width_of("leds") : 0;
    const int users_buttons = design_.user ? design_.user->buttons : 0;
    add_bus("leds", chip::out, users_leds != 0 ? "From your design" : wrapper_.status_leds,
            take(board_.leds, users_leds != 0 ? users_leds : 2, PinUse::output, design_.leds));
    add_bus("buttons", chip::in, "To your design",
            take(board_.buttons, users_buttons, PinUse::input, design_.buttons));
    std::vector<Pin> held;
    for (const auto& site : board_.hold_high) held.push_back({"", site, PinUse::output});
    add_bus("hold_high", chip::out, "Pins that the board needs driven high", held);
  }

  void warn_of_unused() const {
    for (const auto& [signal, site] : config_.pins) {
      if (wanted_.contains(signal)) continue;
      diagnostics_.warn(
          {config_.file, "/pins/" + signal, Code::pin_unused,
           fmt::format("this design has no {}, so pin {} is left alone", signal, site),
           R"(remove it, or check "source", "control" and "bus_width")"});
    }
  }

  void report_missing() const {
    std::vector<std::string> free;
    const auto& standards = family::family_of(board_).catalog_entry().io_standards;
    for (const auto& [site, facts] : board_.pins) {
      const bool takes_level =
          facts.io_standard.empty() || standards.at(facts.io_standard) == config_.input_millivolts;
      if (takes_level && !taken(site) && !is_wired_on_board(board_, site)) free.push_back(site);
    }
    const bool too_few = free.size() < missing_.size();
    diagnostics_.error(
        {config_.file, "/pins", too_few ? Code::too_few_pins : Code::pin_missing,
         fmt::format("{} has no default pin for {}", board_.name, join(missing_, ", ")),
         too_few ? wrapper_.ways_to_fewer_pins
                 : fmt::format(R"(name each in "pins", as in {{"{}": "{}"}})", missing_.front(),
                               free.front()),
         fmt::format("{} are needed and {} are free: {}", missing_.size(), free.size(),
                     join(free, " "))});
  }

  const chip::Wrapper& wrapper_;
  Design& design_;
  const config::Config& config_;
  const config::Board& board_;
  Diagnostics& diagnostics_;
  std::set<std::string> wanted_;
  std::vector<std::string> missing_;
};

}  // namespace

void assign_pins(const chip::Wrapper& wrapper, Design& design, Diagnostics& diagnostics) {
  PinAssigner(wrapper, design, diagnostics).assign();
}

const Pin* find_pin(const Design& design, std::string_view signal) {
  const auto found = std::ranges::find(design.pins, signal, &Pin::signal);
  return found == design.pins.end() ? nullptr : &*found;
}

}  // namespace tfpgen::plan
