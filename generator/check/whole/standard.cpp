#include "check/whole/standard.hpp"

#include <fmt/core.h>

#include <cmath>

#include "check/reference.hpp"
#include "check/timing_text.hpp"

namespace tfpgen::check::whole {
namespace {

double clock_error(const config::Mode& shown, const config::Mode& wanted) {
  return shown.pixel_clock.in_hz() / wanted.pixel_clock.in_hz() - 1;
}

}  // namespace

std::optional<config::Mode> intended_mode(const plan::Design& design, const config::Mode& shown) {
  if (design.mode_name()) return design.config.mode;
  const auto distance = [&](const config::Mode& mode) {
    const bool same_totals =
        mode.horizontal.total() == shown.horizontal.total() && mode.lines() == shown.lines();
    return std::abs(clock_error(shown, mode)) + (same_totals ? 0 : 0.05);
  };
  std::optional<config::Mode> best;
  for (const config::Mode& mode : config::built_in_modes()) {
    if (mode.horizontal.active != shown.horizontal.active ||
        mode.vertical.active != shown.vertical.active || mode.interlaced != shown.interlaced)
      continue;
    if (!best || distance(mode) < distance(*best)) best = mode;
  }
  return best;
}

std::string judge_timing(const plan::Design& design, const config::Mode& shown,
                         std::vector<Diagnostic>& warnings) {
  const config::Config& config = design.config;
  const auto warn = [&](Code code, const std::string& message, const std::string& help) {
    warnings.push_back(
        {config.file, design.mode_name() ? "/mode" : "/source", code, message, help});
  };
  const model::Timing seen = timing_of(shown);
  const auto wanted = intended_mode(design, shown);
  if (design.mode_name()) {
    const std::string too_far = looseness_fault(seen, shown.pixel_clock, *wanted);
    const std::string help = labelled(
        "help", fmt::format(R"(if that is meant, write "mode": "{}", or leave the key out)",
                            config::modeline_of(shown)));
    if (seen != timing_of(*wanted) && !(config.user_source.loose && too_far.empty()))
      return timing_mismatch(seen, timing_of(*wanted)) +
             (config.user_source.loose ? labelled("cause", too_far) : "") + help;
    if (!too_far.empty()) {
      return fmt::format("the pixel clock is {}, not the mode's {}", shown.pixel_clock.text(),
                         wanted->pixel_clock.text()) +
             labelled("likely cause", R"(a PLL's divider, or an oscillator's rate in "clocks")") +
             help;
    }
  }
  // The config's reader has warned of a mode that is named and not listed.
  if (const auto& monitor = config.monitor;
      monitor && !monitor->lists(shown) && (!design.mode_name() || monitor->lists(config.mode))) {
    const Diagnostic unlisted = config::unlisted_mode(*monitor, shown);
    warn(unlisted.code, unlisted.message, unlisted.help);
  }
  const double mhz = shown.pixel_clock.in_mhz();
  if (mhz < config::slowest_dvi_mhz || mhz > config::fastest_dvi_mhz) {
    warn(
        Code::clock_outside_dvi,
        fmt::format("the pixel clock is {}, and DVI is {} to {} MHz", shown.pixel_clock.text(),
                    config::slowest_dvi_mhz, config::fastest_dvi_mhz),
        R"(a monitor may not lock to it; look at the PLL's dividers, and at the rates in "clocks")");
  }
  if (!wanted) {
    warn(
        Code::odd_timing,
        fmt::format("the timing is {}, at {:.2f} Hz, and no built-in mode has that size",
                    config::modeline_of(shown), shown.refresh_hz()),
        R"(if your monitor takes it, give it as "mode", and every check will hold the design to it)");
    return "";
  }
  if (const double error = clock_error(shown, *wanted);
      std::abs(error) > config::standard_clock_tolerance) {
    warn(Code::odd_clock,
         fmt::format("the pixel clock is {}, {:+.2f}% off the {} of {}; the standard allows 0.5%",
                     shown.pixel_clock.text(), 100 * error, wanted->pixel_clock.text(),
                     wanted->name),
         "most monitors take a clock that is a few percent off");
  }
  if (seen == timing_of(*wanted)) return "";
  const bool only_hsync = shown.horizontal.sync_positive != wanted->horizontal.sync_positive &&
                          shown.vertical.sync_positive == wanted->vertical.sync_positive;
  const std::string difference = timing_difference(seen, timing_of(*wanted));
  warn(Code::odd_timing,
       fmt::format("the timing is not quite that of {}: {}; it is {}", wanted->name,
                   difference.substr(0, difference.find('\n')), config::modeline_of(shown)),
       "most monitors take it; the standard is " + config::modeline_of(*wanted));
  if (only_hsync && !config.user_source.drives_chip())
    warnings.back().note = "a crossed pair on lane 0 inverts HSYNC, and blue with it";
  return "";
}

std::string signal_causes(const model::SignalMeter& signals, const std::string& where) {
  using Meter = model::SignalMeter;
  std::string text;
  for (const auto& [signal, name] :
       {std::pair{Meter::de, "DE"}, {Meter::hsync, "HSYNC"}, {Meter::vsync, "VSYNC"}}) {
    if (signals.runs(signal) || (signal == Meter::vsync && signals.pulses(signal).edges != 0 &&
                                 !signals.pulses(signal).has_period()))
      continue;
    text += labelled("cause", fmt::format("{} stays {} {}", name,
                                          signals.pulses(signal).level ? "high" : "low", where));
  }
  if (signals.syncs_swapped()) text += labelled("cause", "HSYNC and VSYNC are swapped " + where);
  if (signals.runs(Meter::de) && signals.runs(Meter::hsync) &&
      signals.de_duty_in_pulses(Meter::hsync) == 1)
    text += labelled("cause", "DE is high in every HSYNC pulse, so it is probably inverted");
  return text;
}

}  // namespace tfpgen::check::whole
