#include "plan/pin_rules.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "plan/pins.hpp"
#include "plan/user_clocks.hpp"
#include "plan/user_pins.hpp"
#include "support/text.hpp"

namespace tfpgen::plan {
namespace {

using family::Pin;

void check_each_used_once(const Design& design, Diagnostics& diagnostics) {
  const auto& config = design.config;
  std::map<std::string, std::string> users;
  for (const Pin& pin : design.pins) {
    if (pin.use == family::PinUse::minus_leg) continue;
    for (const auto& site : {pin.site, pin.minus_site}) {
      if (site.empty()) continue;
      const auto [entry, is_first] = users.emplace(site, pin.signal);
      if (is_first) continue;
      std::string key = pin_key(design, pin.signal);
      if (key.empty()) key = pin_key(design, entry->second);
      diagnostics.error(
          {config.file, key.empty() ? "/pins" : key, Code::pin_used_twice,
           fmt::format("pin {} is used by both {} and {}", site, entry->second, pin.signal),
           "give one of them another pin in \"pins\""});
    }
  }
}

// Any pin can carry a single clock, and the build says what a longer route costs.
void check_clock_pair(const Design& design, const Pin& idck, Diagnostics& diagnostics) {
  const auto& board = *design.config.board;
  const auto can_carry = [&](const config::PinFacts& facts) {
    return facts.clock && !facts.clock_minus.empty();
  };
  const auto& facts = board.pins.at(idck.site);
  const bool is_the_boards = board.host_clock_pair && board.host_clock_pair->p == idck.site;
  if ((can_carry(facts) || is_the_boards) && idck.minus_site == facts.clock_minus) return;
  std::vector<std::string> able;
  for (const auto& [site, other] : board.pins) {
    if (can_carry(other) && site != board.oscillator_pin) {
      able.push_back(site + "/" + other.clock_minus);
    }
  }
  const std::string sites = idck.minus_site.empty() ? idck.site : idck.site + "/" + idck.minus_site;
  diagnostics.error({design.config.file, "/pins/" + idck.signal, Code::pin_not_clock,
                     fmt::format("{} of {} cannot carry a differential clock", sites, board.name),
                     able.empty() ? "this board has no pin that can; choose another board"
                                  : "use one of " + join(able, ", ")});
}

void warn_of_missing_pull_downs(const Design& design, Diagnostics& diagnostics) {
  const auto& family = family::family_of(*design.config.board).catalog_entry();
  if (family.has_pull_downs) return;
  std::vector<std::string> names;
  for (const chip::Signal& signal : design.signals) {
    if (signal.pad.pull == family::Pull::down &&
        chip::find_port(design.top_ports, signal.port.name) != nullptr)
      names.push_back(signal.port.name);
  }
  const std::string key = names.empty() ? "/source/pins" : "/pins";
  for (const auto& [port, pins] : design.config.user_source.pins) {
    if (pins.pull == "down") names.push_back(port);
  }
  if (names.empty()) return;
  diagnostics.warn({design.config.file, key, Code::floating_input,
                    fmt::format("{} pins have no pull-down, so {} will float if left open",
                                family.title, join(names, ", ")),
                    "drive each, or tie it to ground with a resistor"});
}

// A PLL in use takes over the input path of its own pad, where it has one.
void check_pll_is_free(const Design& design, Diagnostics& diagnostics) {
  const auto& board = *design.config.board;
  const std::string reference = design.reference_pin;
  int free = family::family_of(board).pll_limits(board).count;
  const int needed =
      std::min(free, static_cast<int>(design.phy.clocking.plls.size()) + plls_of_user(design));
  for (const Pin& pin : design.pins) {
    const bool reads = pin.use == family::PinUse::input || pin.use == family::PinUse::open_drain ||
                       pin.use == family::PinUse::bidirectional;
    const auto facts = board.pins.find(pin.site);
    if (!reads || pin.signal == reference || facts == board.pins.end() || !facts->second.pll_pad) {
      continue;
    }
    if (--free >= needed) continue;
    const std::string key = pin_key(design, pin.signal);
    diagnostics.error(
        {design.config.file, key.starts_with("/source") ? key : "/pins", Code::pll_pad_taken,
         fmt::format("{} cannot be read on pin {} while the PLL takes {}", pin.signal, pin.site,
                     reference),
         pin.signal == "clk_osc"
             ? R"(bring a free-running clock to another pin: "pins": {"clk_sys": ...} and "system_clock_mhz")"
             : "give it another pin in \"pins\"",
         "the PLL takes over that pin's input path"});
    return;
  }
}

void check_system_clock(const Design& design, Diagnostics& diagnostics) {
  const auto& config = design.config;
  if (chip::find_port(design.wrapper_ports, "clk_sys") == nullptr ||
      find_pin(design, "clk_sys") != nullptr || config.system_clock == config.board->oscillator) {
    return;
  }
  diagnostics.error(
      {config.file, "/system_clock_mhz", Code::no_such_clock,
       fmt::format("clk_sys is to run at {}, but the oscillator of {} gives {}",
                   config.system_clock.text(), config.board->name, config.board->oscillator.text()),
       R"(remove the key, or name the pin that has this clock: "pins": {"clk_sys": ...})"});
}

void check_input_voltage(const config::Config& config, Diagnostics& diagnostics) {
  const auto& voltages = config.board->input_millivolts;
  if (std::ranges::find(voltages, config.input_millivolts) != voltages.end()) return;
  std::vector<std::string> possible;
  possible.reserve(voltages.size());
  for (const int millivolts : voltages) possible.push_back(decimal(millivolts / 1000.0, 1));
  Diagnostic diagnostic{config.file, "/input_voltage", Code::bank_voltage,
                        fmt::format("the header pins of {} cannot receive {} V", config.board->name,
                                    decimal(config.input_millivolts / 1000.0, 1)),
                        fmt::format("they take {} V: use that, with level shifters if the host "
                                    "needs them",
                                    join(possible, " or "))};
  if (!config.input_voltage_implied) return diagnostics.error(diagnostic);
  diagnostic.note = "a differential clock implies low swing; VLOW reads 1 all the same";
  diagnostics.warn(diagnostic);
}

// 3.3 V on a pin of a 1.35 V bank would damage it.
void check_host_standards(const Design& design, Diagnostics& diagnostics) {
  const auto& config = design.config;
  const auto& standards = family::family_of(*config.board).catalog_entry().io_standards;
  for (const Pin& pin : design.pins) {
    const std::string port = pin.signal.substr(0, pin.signal.find('['));
    const auto is_it = [&](const chip::Signal& signal) { return signal.port.name == port; };
    if (pin.standard.empty() || standards.at(pin.standard) == pin.millivolts ||
        std::ranges::none_of(design.signals, is_it))
      continue;
    diagnostics.error(
        {config.file, "/pins", Code::bank_voltage,
         fmt::format("{} is a {} V signal, and pin {} of {} is {}", pin.signal,
                     decimal(pin.millivolts / 1000.0, 1), pin.site, config.board->name,
                     pin.standard),
         R"(choose another pin, or change "input_voltage" or the pin's "io_standard")"});
  }
}

}  // namespace

void check_pins(const Design& design, Diagnostics& diagnostics) {
  check_each_used_once(design, diagnostics);
  const bool has_host = design.config.source == config::Source::pins;
  const Pin* reference = find_pin(design, design.reference_pin);
  if (reference != nullptr && reference->use == family::PinUse::clock_pair)
    check_clock_pair(design, *reference, diagnostics);
  warn_of_missing_pull_downs(design, diagnostics);
  check_pll_is_free(design, diagnostics);
  check_system_clock(design, diagnostics);
  if (!has_host) return;
  check_input_voltage(design.config, diagnostics);
  check_host_standards(design, diagnostics);
}

}  // namespace tfpgen::plan
