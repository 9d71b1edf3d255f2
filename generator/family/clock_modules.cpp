#include "family/clock_modules.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace tfpgen::family {
namespace {

// Each beat must last two periods of clk_sys, at the top of the band.
int beat_bits(const Phy& phy) {
  const double clocks = 2 * phy.clocking.band->high.in_hz() / phy.system_clock.in_hz();
  return std::max(5, static_cast<int>(std::ceil(std::log2(clocks))));
}

double beat_seconds(const Phy& phy, Frequency rate) { return (1 << beat_bits(phy)) / rate.in_hz(); }

std::string system_clocks(const Phy& phy, double seconds, int more = 0) {
  return std::to_string(std::lround(std::ceil(seconds * phy.system_clock.in_hz() - 1e-6)) + more);
}

std::vector<int> taps_by_code(const DelayLine& line, int deskew_bits) {
  std::vector<int> taps;
  const int half = 1 << (deskew_bits - 1);
  for (int steps = -half; steps < half; ++steps) {
    const auto moved = static_cast<int>(std::lround(steps * line.step_ps / line.tap_ps));
    taps.push_back(std::clamp(line.middle_taps - moved, 0, line.most_taps));
  }
  return taps;
}

}  // namespace

Parameters divider_parameters(const Pll& pll, const std::string& prefix) {
  return {{prefix + "INPUT_DIVIDER", std::to_string(pll.input_divider)},
          {prefix + "MULTIPLIER", std::to_string(pll.multiplier)},
          {prefix + "OUTPUT_DIVIDER", std::to_string(pll.output_divider)}};
}

Parameters clock_parameters(const Phy& phy) {
  const auto& plls = phy.clocking.plls;
  Parameters parameters{{"FOLLOWS_HOST", flag(phy.follows_host)},
                        {"KEEPS_CAPTURE", flag(phy.keeps_capture)},
                        {"DK_BITS", std::to_string(phy.deskew_bits)},
                        {"CASCADE", flag(plls.size() > 1)}};
  for (const Pll& pll : plls) {
    parameters.merge(divider_parameters(pll, &pll == &plls.back() ? "" : "FIRST_"));
  }
  return parameters;
}

Module relock_module(const Phy& phy, double reset_seconds, double lock_seconds) {
  return {"relock",
          {{"RESET_CLOCKS", system_clocks(phy, reset_seconds)},
           {"LOCK_CLOCKS", system_clocks(phy, lock_seconds)},
           {"BEAT_BITS", std::to_string(beat_bits(phy))},
           {"QUIET_CLOCKS", system_clocks(phy, 2 * beat_seconds(phy, phy.clocking.band->low), 2)}}};
}

Module band_choice_module(const Phy& phy) {
  const double beat = beat_seconds(phy, *phy.clocking.border);
  return {"band_choice", {{"BORDER_CLOCKS", system_clocks(phy, 256 * beat)}}};
}

Sampling DelayLine::sampling(int deskew_bits) const {
  Sampling result{.step_ps = step_ps, .tap_ps = tap_ps};
  for (const int taps : taps_by_code(*this, deskew_bits))
    result.early_ps.push_back(first_ps + taps * tap_ps);
  return result;
}

std::string DelayLine::taps_parameter(int deskew_bits) const {
  std::string list;
  for (const int taps : taps_by_code(*this, deskew_bits))
    list = fmt::format("8'd{}{}{}", taps, list.empty() ? "" : ", ", list);
  return fmt::format("{{{}{}}}", deskew_bits == 3 ? "64'd0, " : "", list);
}

}  // namespace tfpgen::family
