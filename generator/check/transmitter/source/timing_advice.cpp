#include "check/transmitter/source/timing_advice.hpp"

#include <fmt/core.h>

#include <cmath>
#include <tuple>

#include "check/reference.hpp"
#include "check/timing_text.hpp"
#include "plan/catalog.hpp"
#include "plan/clocks.hpp"
#include "plan/window.hpp"
#include "support/text.hpp"

namespace tfpgen::check::tx {
namespace {

constexpr std::array signal_names{"DE", "HSYNC", "VSYNC"};

constexpr const char* generator_counts_late =
    "\n  cause: VSYNC changes after HSYNC's leading edge, and the DE generator counts lines from "
    "the next one, so the picture loses its first row";
constexpr const char* how_to_move_vsync =
    "change VSYNC at the leading edge of the HSYNC pulse before";

const char* level_text(bool high) { return high ? "high" : "low"; }

std::string milliseconds_text(const Bench& bench, std::int64_t clocks) {
  return decimal(sim::microseconds_of(bench.pixel_clocks(clocks)) / 1000, 1) + " ms";
}

// Why a config could not have this mode; empty if it could.
std::string refusal_of(const std::string& modeline) {
  Diagnostics diagnostics;
  if (config::parse_config(plan::catalog(), R"({"mode": ")" + modeline + "\"}", "", diagnostics))
    return "";
  return diagnostics.all().front().message + "; " + diagnostics.all().front().help;
}

}  // namespace

std::string start_limit_text(const Bench& bench) {
  const std::int64_t clocks = bench.options().start_clocks;
  return fmt::format("{} pixel clocks ({}) to start, the limit of the check", clocks,
                     milliseconds_text(bench, clocks));
}

std::string TimingAdvice::on_other_timing(const model::Timing& seen) const {
  const model::Timing wanted = timing_of(plan::source_mode(bench_.design()));
  const std::string too_far = looseness_fault(seen, bench_.design().pixel_clock(), config_.mode);
  std::string text = seen == wanted ? too_far : timing_mismatch(seen, wanted);
  if (config_.user_source.latency) return text;
  if (config_.user_source.loose && seen != wanted) text += labelled("cause", too_far);
  // A window has the mode's size whatever the source sends.
  if (bench_.design().user->needs_window() && !too_far.empty()) return text + on_signals(false);
  if (!config_.de_generator) {
    return text + causes() + way_out(seen) +
           (too_far.empty()
                ? labelled("help", R"(or accept it as it is: "timing": "loose" in "source")")
                : "");
  }
  // The sizes and back porches on the link are the generator's, so they say nothing of the source.
  model::Timing a_line_late = wanted;
  --a_line_late.vertical.front;
  ++a_line_late.vertical.back;
  if (seen != a_line_late) return text + on_signals(false);
  return text + generator_counts_late +
         labelled("help", fmt::format(R"(in {}, {}; or drive de and remove "de_generator")",
                                      config_.user_source.top, how_to_move_vsync));
}

std::string TimingAdvice::on_replaced_de(const model::Timing& own) const {
  const std::string& top = config_.user_source.top;
  const model::Timing wanted = timing_of(config_.mode);
  if (own != wanted) return timing_mismatch(own, wanted) + way_out(own);
  return fmt::format("the DE generator's DE is not the one that {} makes", top) +
         generator_counts_late +
         labelled("help", fmt::format(R"(remove "de_generator", since {}'s own DE has the mode's )"
                                      "timing; or {}",
                                      top, how_to_move_vsync));
}

std::string TimingAdvice::on_signals(bool gave_up) const {
  const std::string& top = config_.user_source.top;
  std::string text = causes() + labelled("measured", sync_text(Signal::hsync)) +
                     labelled("measured", sync_text(Signal::vsync)) +
                     labelled("measured", de_text());
  const auto fit = best_fit();
  text += fit_note(fit);
  if (config_.has_hdmi() && signals_.runs(Signal::hsync)) {
    text +=
        labelled("note", "HDMI needs a back porch of 3 clocks, since the last two have no syncs");
  }
  if (bench_.options().gates) {
    text += labelled("note", "this is measured on the link, which has no syncs while DE is high");
  }
  if (const std::string why = bench_.why_no_symbols(); !why.empty()) {
    text += labelled("note", split(why, '\n').front());
  }
  if (config_.user_source.latency) return text;
  if (!signals_.runs(Signal::hsync) && !signals_.runs(Signal::vsync)) {
    text += labelled("help",
                     "look at its reset: rst is high, and rst_n low, only until the link is ready");
  }
  text += labelled("help", fmt::format("make {} send the timing of {} in every frame: {}", top,
                                       config_.mode.name, config::modeline_of(config_.mode)));
  if (fit && fit->mode != config_.mode && fit->stretch == 1 && fit->reachable) {
    text += labelled(
        "help", fmt::format(R"(if it is meant to send {0}, write "mode": "{0}")", fit->mode.name));
  }
  if (!gave_up) return text;
  return text + labelled("help",
                         "if it starts later than that, shorten its delay for the check with a "
                         "parameter, and then use `build --no-check`");
}

std::string TimingAdvice::way_out(const model::Timing& seen) const {
  const auto fit = best_fit();
  const bool other_clock = fit && fit->reachable;
  const config::Mode mode = mode_of(seen, other_clock ? fit->clock : config_.mode.pixel_clock);
  const std::string modeline = config::modeline_of(mode);
  const bool is_moved = plan::source_mode(bench_.design()) != config_.mode;
  std::string text = fit && fit->mode == config_.mode && fit->stretch == 1 ? "" : fit_note(fit);
  const std::string change = "change the timing in " + config_.user_source.top;
  if (const std::string why = refusal_of(modeline); !why.empty()) {
    return text + labelled("note", fmt::format("{} cannot be a mode: {}", modeline, why)) +
           labelled("help", change);
  }
  return text +
         labelled("help", fmt::format(R"({}, or {}write {}"mode": "{}")", change,
                                      config_.de_generator ? R"(remove "de_generator" and )" : "",
                                      is_moved ? R"("offset": [0, 0] and )" : "", modeline));
}

std::optional<TimingAdvice::Fit> TimingAdvice::best_fit() const {
  if (!signals_.runs(Signal::hsync) || !signals_.runs(Signal::vsync)) return std::nullopt;
  const std::int64_t one = signals_.pulses(Signal::hsync).period();
  const std::int64_t other = signals_.pulses(Signal::vsync).period();
  const std::int64_t line = std::min(one, other);
  const auto rank = [&](const Fit& fit) {
    return std::tuple(fit.stretch != 1, fit.mode != config_.mode, !fit.reachable,
                      std::abs(fit.mode.refresh_hz() - 60));
  };
  std::vector<config::Mode> modes = config::built_in_modes();
  modes.push_back(config_.mode);
  std::optional<Fit> best;
  for (const config::Mode& mode : modes) {
    const int total = mode.horizontal.total();
    if (std::max(one, other) * (mode.interlaced ? 2 : 1) != line * mode.lines()) continue;
    if (line % total != 0 && total % line != 0) continue;
    config::Config changed = config_;
    changed.mode.pixel_clock = mode.pixel_clock.scaled(line, total);
    Diagnostics ignored;
    const Fit fit{mode, static_cast<double>(line) / total, changed.mode.pixel_clock,
                  !config_.board || plan::plan_clocking(changed, true, ignored).has_value()};
    if (!best || rank(fit) < rank(*best)) best = fit;
  }
  return best;
}

std::string TimingAdvice::fit_note(const std::optional<Fit>& fit) const {
  if (!fit) return "";
  std::string text = "the syncs' periods fit " + fit->mode.name;
  if (fit->stretch != 1) {
    text += fmt::format(" at {} clocks a pixel", decimal(fit->stretch, 3));
  }
  if (fit->clock != config_.mode.pixel_clock) {
    text += fmt::format(", so {} seems written for a clock of {}, and it gets {}",
                        config_.user_source.top, fit->clock.text(),
                        bench_.design().pixel_clock().text());
  }
  if (!fit->reachable) {
    text += fmt::format("; {} cannot give that within its PLL's ratings", config_.board->name);
  }
  return labelled("note", text);
}

bool TimingAdvice::de_inverted() const {
  return signals_.runs(Signal::de) && signals_.runs(Signal::hsync) &&
         signals_.de_duty_in_pulses(Signal::hsync) == 1;
}

std::string TimingAdvice::causes() const {
  std::string text;
  for (const Signal signal : {Signal::de, Signal::hsync, Signal::vsync}) {
    const bool is_ours = config_.de_generator || bench_.design().user->needs_window();
    if (signals_.runs(signal) || (signal == Signal::de && is_ours)) continue;
    text += labelled("cause", fmt::format("{} is stuck {}", signal_names.at(signal),
                                          level_text(signals_.pulses(signal).level)));
  }
  if (signals_.syncs_swapped()) {
    text += labelled("cause", "HSYNC and VSYNC are swapped: VSYNC is the faster one");
  }
  if (!text.empty() || config_.de_generator) return text;
  if (de_inverted()) return labelled("cause", "DE is inverted: it must be high for active pixels");
  for (const Signal sync : {Signal::hsync, Signal::vsync}) {
    const bool overlaps = signals_.de_duty_in_pulses(sync) != 0;
    if (!overlaps && !signals_.pulse_meets_de(sync)) continue;
    text += labelled("cause",
                     fmt::format("DE {} {}'s pulse, and DVI sends the syncs only while DE is low",
                                 overlaps ? "is high inside" : "rises with no back porch after",
                                 signal_names.at(sync)));
  }
  return text;
}

std::string TimingAdvice::still_text(Signal signal) const {
  const model::Pulses& pulses = signals_.pulses(signal);
  const std::string text =
      fmt::format("{} stays {}", signal_names.at(signal), level_text(pulses.level));
  if (pulses.edges == 0) return text;
  return text + fmt::format(" after {} edge{}, the last at clock {}", pulses.edges,
                            pulses.edges == 1 ? "" : "s", pulses.last_edge);
}

std::string TimingAdvice::sync_text(Signal sync) const {
  if (!signals_.runs(sync)) return still_text(sync);
  const model::Pulses& pulses = signals_.pulses(sync);
  const auto period = static_cast<double>(pulses.period());
  std::string text =
      fmt::format("{} has a period of {} clocks (", signal_names.at(sync), pulses.period());
  if (sync == Signal::vsync && signals_.runs(Signal::hsync) && !signals_.syncs_swapped()) {
    text += decimal(period / static_cast<double>(signals_.pulses(Signal::hsync).period()), 2) +
            " lines, ";
  }
  const double hertz = bench_.design().pixel_clock().in_hz() / period;
  text += hertz < 1000 ? decimal(hertz, 2) + " Hz" : decimal(hertz / 1000, 2) + " kHz";
  text += fmt::format(") and pulses {} for {}", level_text(pulses.pulse_level()),
                      std::min(pulses.lasted[0], pulses.lasted[1]));
  if (pulses.shortest_period == pulses.longest_period) return text;
  return text + fmt::format("; its periods range from {} to {}", pulses.shortest_period,
                            pulses.longest_period);
}

std::string TimingAdvice::de_text() const {
  if (!signals_.runs(Signal::de)) return still_text(Signal::de);
  std::string text =
      fmt::format("DE is high for {}% of the time", decimal(100 * signals_.de_duty(), 1));
  if (!signals_.runs(Signal::hsync)) return text;
  return text + " and active " + level_text(!de_inverted());
}

}  // namespace tfpgen::check::tx
