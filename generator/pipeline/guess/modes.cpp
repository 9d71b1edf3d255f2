#include "pipeline/guess/modes.hpp"

#include <cmath>
#include <tuple>

#include "check/reference.hpp"

namespace tfpgen::pipeline {
namespace {

constexpr double usual_hz = 60;

bool is_near(double one, double other) {
  return std::abs(one / other - 1) <= config::loose_tolerance;
}

std::optional<ModeGuess> built_in_mode(const check::Sighting& seen,
                                       std::optional<double> named_mhz) {
  const model::Timing& syncs = seen.syncs;
  std::optional<ModeGuess> best;
  std::tuple<bool, bool, bool, int, double, double> best_rank;
  for (const config::Mode& mode : config::built_in_modes()) {
    for (int clocks = 1; clocks <= source::most_clocks_a_pixel && !mode.interlaced; ++clocks) {
      const double line = static_cast<double>(mode.horizontal.total()) * clocks;
      if (syncs.horizontal.total() % clocks != 0 || !is_near(line, syncs.horizontal.total()) ||
          !is_near(line * mode.lines(), syncs.clocks_per_frame())) {
        continue;
      }
      const bool de_differs =
          seen.with_de && (seen.with_de->horizontal.active != mode.horizontal.active * clocks ||
                           seen.with_de->vertical.active != mode.vertical.active);
      const bool rate_differs =
          named_mhz && !is_near(mode.pixel_clock.in_mhz() * clocks, *named_mhz);
      const std::tuple rank{de_differs,
                            rate_differs,
                            syncs.horizontal.sync != mode.horizontal.sync * clocks,
                            clocks,
                            std::abs(line * mode.lines() - syncs.clocks_per_frame()),
                            std::abs(mode.refresh_hz() - usual_hz)};
      if (best && best_rank <= rank) continue;
      best = {mode, clocks};
      best_rank = rank;
    }
  }
  return best;
}

// With no DE, the picture is wherever there is colour, but that it leaves both porches.
model::Axis axis_around(model::Axis axis, const model::ColourExtent::Span& colour) {
  const int total = axis.total();
  const int first = std::max(axis.sync + 1, colour.empty() ? 0 : colour.first);
  const int last = std::min(total - 2, colour.empty() ? total : colour.last);
  axis.back = first - axis.sync;
  axis.active = std::max(1, last - first + 1);
  axis.front = total - first - axis.active;
  return axis;
}

}  // namespace

ModeGuess mode_for(const check::Sighting& seen, std::optional<double> named_mhz) {
  if (const auto known = built_in_mode(seen, named_mhz)) return *known;
  model::Timing timing =
      seen.with_de.value_or(model::Timing{axis_around(seen.syncs.horizontal, seen.across),
                                          axis_around(seen.syncs.vertical, seen.down)});
  // A line far longer than the frame is high has pixels of several clocks.
  model::Axis& line = timing.horizontal;
  int clocks = source::most_clocks_a_pixel;
  while (clocks > 1 && (line.total() % clocks != 0 || line.sync % clocks != 0 ||
                        line.total() / clocks < timing.lines() * 5 / 4))
    --clocks;
  const int total = line.total() / clocks;
  line = {line.active / clocks, 0, line.sync / clocks, line.back / clocks, line.sync_positive};
  line.front = total - line.total();
  // Whole MHz are within the reach of most PLLs.
  using config::slowest_dvi_mhz;
  const double at_usual_hz = std::round(usual_hz * timing.clocks_per_frame() / 1e6);
  const double mhz = named_mhz ? *named_mhz / clocks
                     : at_usual_hz * 5 > slowest_dvi_mhz * 4
                         ? std::max(at_usual_hz, slowest_dvi_mhz)
                         : std::max(at_usual_hz, 1.0);
  return {check::mode_of(timing, Frequency::from_mhz(mhz)), clocks, false};
}

}  // namespace tfpgen::pipeline
