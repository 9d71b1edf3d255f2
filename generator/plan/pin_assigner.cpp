#include "plan/pin_assigner.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "plan/ports.hpp"
#include "support/text.hpp"

namespace tfpgen::plan {
namespace {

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
         std::ranges::count(board.leds, site, &config::Switch::pin) > 0 ||
         std::ranges::count(board.buttons, site, &config::Switch::pin) > 0;
}

}  // namespace

PinAssigner::PinAssigner(Design& design, config::PinMap defaults)
    : design_(design),
      config_(design.config),
      board_(*config_.board),
      defaults_(std::move(defaults)) {}

bool PinAssigner::taken(const std::string& site) const {
  return std::ranges::any_of(config_.pins, [&](const auto& one) { return one.second == site; }) ||
         std::ranges::any_of(design_.pins, [&](const Pin& pin) {
           return pin.site == site || pin.minus_site == site;
         });
}

void PinAssigner::add(const Port& port, std::vector<Pin> pins) {
  if (pins.empty()) return;
  const auto bits = bits_of(port);
  for (std::size_t i = 0; i < pins.size(); ++i) {
    pins[i].signal = bits[i];
    design_.pins.push_back(pins[i]);
  }
  design_.top_ports.push_back(port);
}

std::optional<std::string> PinAssigner::named(const std::string& signal) {
  wanted_.insert(signal);
  const auto found = config_.pins.find(signal);
  return found == config_.pins.end() ? std::nullopt : std::optional(found->second);
}

std::optional<std::string> PinAssigner::board_default(const std::string& name) const {
  const auto found = defaults_.find(config_.part.role(name));
  return found == defaults_.end() ? std::nullopt : std::optional(found->second);
}

bool PinAssigner::add_signal(const Port& port, Need need, const Pin& model) {
  const auto bits = bits_of(port);
  if (std::ranges::any_of(bits, [&](const auto& bit) { return config_.pins.contains(bit); })) {
    need = Need::required;
  }
  if (need == Need::if_named) return false;
  std::vector<Pin> pins;
  for (const auto& bit : bits) {
    const auto site = named(bit) ? named(bit) : board_default(bit);
    if (need == Need::if_available && (!site || taken(*site))) return false;
    if (!site) {
      missing_.push_back(bit);
      continue;
    }
    pins.push_back(model);
    pins.back().site = *site;
    if (site == board_.hot_plug) pins.back().pull = Pull::down;
  }
  if (pins.size() == bits.size()) add(port, pins);
  return true;
}

void PinAssigner::add_clock_pair(const Port& idck) {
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

void PinAssigner::add_clocks_and_reset() {
  const bool needs_system_clock = find_port(design_.wrapper_ports, "clk_sys") != nullptr;
  const auto own_site = needs_system_clock ? named("clk_sys") : std::nullopt;
  const bool own_clock = own_site && *own_site != board_.oscillator_pin;
  if (!config_.follows_clock() || !own_clock) {
    add({"clk_osc", Direction::input, 1, "The board's oscillator, " + board_.oscillator.text()},
        {{"", board_.oscillator_pin}});
  }
  if (own_clock) add(*find_port(design_.wrapper_ports, "clk_sys"), {{"", *own_site}});
  if (board_.reset) {
    add({"reset_button", Direction::input, 1, "Resets the design"},
        {{"", board_.reset->pin, PinUse::input, idle_pull(*board_.reset)}});
  }
}

void PinAssigner::add_tmds_outputs() {
  const bool paired = board_.drive == config::Drive::differential;
  const auto leg = [&](const std::string& site) {
    return Pin{.site = site,
               .use = paired ? PinUse::tmds_pair : PinUse::tmds,
               .drive_milliamps = board_.tmds_milliamps,
               .fast_slew = board_.tmds_fast_slew};
  };
  std::vector<Pin> plus;
  std::vector<Pin> minus;
  for (const auto& lane : board_.lanes) {
    plus.push_back(leg(lane.p));
    if (paired) plus.back().minus_site = lane.n;
    minus.push_back(leg(lane.n));
  }
  for (const Port& port : tmds_outputs(board_)) add(port, port.name == "tmds_p" ? plus : minus);
}

void PinAssigner::add_bus(const std::string& name, Direction direction, const std::string& meaning,
                          const std::vector<Pin>& pins) {
  add({name, direction, static_cast<int>(pins.size()), meaning, 0, true}, pins);
}

std::vector<Pin> PinAssigner::take(const std::vector<config::Switch>& all, int most, PinUse use,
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

void PinAssigner::add_board_extras(const std::string& status) {
  const int users_leds = design_.user ? design_.user->width_of("leds") : 0;
  const int users_buttons = design_.user ? design_.user->width_of("buttons") : 0;
  add_bus("leds", Direction::output, users_leds != 0 ? "From your design" : status,
          take(board_.leds, users_leds != 0 ? users_leds : 2, PinUse::output, design_.leds));
  add_bus("buttons", Direction::input, "To your design",
          take(board_.buttons, users_buttons, PinUse::input, design_.buttons));

  std::vector<Pin> held;
  for (const auto& site : board_.hold_high) held.push_back({"", site, PinUse::output});
  add_bus("hold_high", Direction::output, "Pins that the board needs driven high", held);
}

void PinAssigner::report(const std::string& ways_to_fewer_pins, Diagnostics& diagnostics) const {
  for (const auto& [signal, site] : config_.pins) {
    if (wanted_.contains(signal)) continue;
    diagnostics.warn({config_.file, "/pins/" + signal, Code::pin_unused,
                      fmt::format("this design has no {}, so pin {} is left alone", signal, site),
                      R"(remove it, or check "source", "control" and "bus_width")"});
  }
  if (missing_.empty()) return;
  std::vector<std::string> free;
  for (const auto& entry : board_.pins) {
    if (!taken(entry.first) && !is_wired_on_board(board_, entry.first)) free.push_back(entry.first);
  }
  const bool too_few = free.size() < missing_.size();
  diagnostics.error({config_.file, "/pins", too_few ? Code::too_few_pins : Code::pin_missing,
                     fmt::format("{} has no default pin for {}", board_.name, join(missing_, ", ")),
                     too_few ? ways_to_fewer_pins
                             : fmt::format(R"(name each in "pins", as in {{"{}": "{}"}})",
                                           missing_.front(), free.front()),
                     fmt::format("{} are needed and {} are free: {}", missing_.size(), free.size(),
                                 join(free, " "))});
}

}  // namespace tfpgen::plan
