#include "family/pll_solver.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace tfpgen::family {
namespace {

struct Dividers {
  int input = 1;
  int multiplier = 1;
  int output = 1;

  [[nodiscard]] Pll on(Frequency reference) const { return {reference, input, multiplier, output}; }
};

// Lower is better: the error in parts per billion, then a faster phase detector, which jitters
// less, then a VCO further from its limits.
using Rank = std::tuple<long long, double, double>;

struct Choice {
  Dividers dividers;
  Rank rank;
};

template <typename Visit>
void for_each_input_divider(const PllLimits& limits, double input, Visit visit) {
  if (!limits.input.holds(input)) return;
  for (int divider = 1; divider <= limits.max_input_divider; ++divider) {
    if (input / divider < limits.detector.low - 1e-9) break;
    if (limits.detector.holds(input / divider)) visit(divider, input / divider);
  }
}

// The output dividers that can give the serial clock. With `near_only`, just those whose VCO rate
// would be in range, which keeps the search of cascades short.
std::vector<int> serial_dividers(const PllLimits& limits, double serial, bool near_only) {
  std::vector<int> dividers;
  const MhzRange near{limits.vco.low * 0.99, limits.vco.high * 1.01};
  for (const int divider : limits.output_dividers) {
    if (divider <= limits.max_serial_divider && (!near_only || near.holds(serial * divider))) {
      dividers.push_back(divider);
    }
  }
  return dividers;
}

std::optional<Choice> nearest(const PllLimits& limits, double input, double serial,
                              const std::vector<int>& output_dividers) {
  std::optional<Choice> best;
  const double centre = std::sqrt(limits.vco.low * limits.vco.high);
  for_each_input_divider(limits, input, [&](int input_divider, double detector) {
    for (const int divider : output_dividers) {
      const int step = limits.multiplier_step(divider);
      const double stride = detector * step;
      const double lowest = std::max(limits.vco.low, limits.output.low * divider) / stride;
      const double highest = std::min(limits.vco.high, limits.output.high * divider) / stride;
      const double low = std::ceil(lowest - 1e-9);
      const double high = std::min<double>(std::floor(highest + 1e-9), limits.max_multiplier);
      if (low > high) continue;
      const double multiplier = step * std::clamp(std::round(serial * divider / stride), low, high);
      const double vco = detector * multiplier;
      const Rank rank{std::llround(std::abs(vco / divider / serial - 1) * 1e9), -detector,
                      std::abs(std::log(vco / centre))};
      if (!best || rank < best->rank) {
        best = {{input_divider, static_cast<int>(multiplier), divider}, rank};
      }
    }
  });
  return best;
}

std::optional<Clocking> nearest_cascade(const PllLimits& limits, Frequency oscillator,
                                        double serial) {
  const auto last_dividers = serial_dividers(limits, serial, true);
  // A faster link between the two adds few new ratios and much search.
  const MhzRange link{std::max(limits.output.low, limits.detector.low), 100};
  std::optional<std::pair<Dividers, Choice>> best;
  for_each_input_divider(limits, oscillator.in_mhz(), [&](int input_divider, double detector) {
    for (int steps = 1; steps <= limits.max_multiplier; ++steps) {
      for (const int divider : limits.output_dividers) {
        const int multiplier = steps * limits.multiplier_step(divider);
        const double between = detector * multiplier / divider;
        if (between < link.low) break;
        if (between > link.high || !limits.vco.holds(detector * multiplier)) continue;
        auto last = nearest(limits, between, serial, last_dividers);
        if (!last) continue;
        std::get<1>(last->rank) = std::max(std::get<1>(last->rank), -detector);
        if (!best || last->rank < best->second.rank) {
          best = {{input_divider, multiplier, divider}, *last};
        }
      }
    }
  });
  if (!best) return std::nullopt;
  const Pll first = best->first.on(oscillator);
  return Clocking{{first, best->second.dividers.on(first.output())}};
}

}  // namespace

PllLimits overclocked(PllLimits limits) {
  limits.output.high = limits.vco.high;
  return limits;
}

double relative_error(Frequency achieved, Frequency wanted) {
  return achieved.in_hz() / wanted.in_hz() - 1;
}

std::optional<Clocking> synthesize(const PllLimits& limits, Frequency oscillator, Frequency pixel) {
  const double serial = pixel.in_mhz() * limits.multiple;
  const auto choice =
      nearest(limits, oscillator.in_mhz(), serial, serial_dividers(limits, serial, false));
  if (!choice) return std::nullopt;
  const Clocking single{.plls = {choice->dividers.on(oscillator)}, .multiple = limits.multiple};
  const auto error = [&](const Clocking& one) {
    return std::abs(relative_error(one.pixel(), pixel));
  };
  if (error(single) <= clock_tolerance || limits.count < 2) return single;
  const auto cascade = nearest_cascade(limits, oscillator, serial);
  return cascade && error(*cascade) < error(single) ? cascade : single;
}

std::optional<Pll> nearest_pll(const PllLimits& limits, Frequency input, Frequency wanted) {
  const auto choice = nearest(limits, input.in_mhz(), wanted.in_mhz(), limits.output_dividers);
  return choice ? std::optional(choice->dividers.on(input)) : std::nullopt;
}

std::optional<Clocking> follow(const PllLimits& limits, Frequency pixel) {
  std::optional<Clocking> best;
  double best_margin = 0;
  const double mhz = pixel.in_mhz();
  for (const int divider : serial_dividers(limits, mhz * 5, false)) {
    const int multiplier = 5 * divider;
    const MhzRange band{
        std::max({limits.vco.low / multiplier, limits.detector.low, limits.output.low / 5}),
        std::min({limits.vco.high / multiplier, limits.detector.high, limits.output.high / 5})};
    const double margin = std::min(mhz / band.low, band.high / mhz);
    if (multiplier > limits.max_multiplier * limits.multiplier_step(divider) || !band.holds(mhz) ||
        margin <= best_margin)
      continue;
    best_margin = margin;
    best = Clocking{{{pixel, 1, multiplier, divider}},
                    Band{Frequency::from_mhz(band.low), Frequency::from_mhz(band.high)}};
  }
  return best;
}

}  // namespace tfpgen::family
