#include "model/link/signal_meter.hpp"

#include <algorithm>

namespace tfpgen::model {
namespace {

constexpr int start_up_edges = 4;

void add_edge(Pulses& pulses, std::int64_t clock) {
  const std::int64_t stretch = clock - pulses.last_edge;
  pulses.lasted[pulses.level ? 1 : 0] = stretch;
  pulses.level = !pulses.level;
  pulses.last_edge = clock;
  if (++pulses.edges <= start_up_edges) return;
  const std::int64_t period = pulses.period();
  pulses.longest_stretch = std::max(pulses.longest_stretch, stretch);
  pulses.longest_period = std::max(pulses.longest_period, period);
  if (pulses.shortest_period == 0 || period < pulses.shortest_period) {
    pulses.shortest_period = period;
  }
}

}  // namespace

void SignalMeter::record(unsigned levels) {
  const bool de_rose = (levels & ~levels_ & 1U << de) != 0;
  levels_ = levels;
  for (const Signal signal : {de, hsync, vsync}) {
    Pulses& pulses = pulses_[signal];
    const bool level = (levels >> signal & 1) != 0;
    if (clock_ == 0) pulses.level = level;
    if (level == pulses.level) continue;
    if (de_rose && pulses.has_period()) met_de_[signal][pulses.level ? 1 : 0] = true;
    add_edge(pulses, clock_);
    if (signal != vsync) continue;
    // A frame ends at every second edge, counted so that the first whole period is one.
    if (pulses.edges % 2 == 0) continue;
    for (std::size_t at = 0; at < all_.size(); ++at) last_frame_[at] = all_[at] - before_frame_[at];
    before_frame_ = all_;
    if (pulses_[de].edges != de_edges_before_frame_) ++frames_with_de_;
    de_edges_before_frame_ = pulses_[de].edges;
  }
}

bool SignalMeter::runs(Signal signal) const {
  const Pulses& pulses = pulses_[signal];
  return pulses.has_period() &&
         clock_ - pulses.last_edge <= 2 * std::max(pulses.longest_stretch, pulses.period());
}

bool SignalMeter::syncs_swapped() const {
  return runs(hsync) && runs(vsync) && pulses_[hsync].period() > pulses_[vsync].longest_period &&
         pulses_[vsync].edges > pulses_[hsync].edges;
}

double SignalMeter::de_duty_in_pulses(Signal sync) const {
  return de_share(1U << sync, pulses_[sync].pulse_level() ? 1U << sync : 0);
}

double SignalMeter::de_share(unsigned mask, unsigned levels) const {
  const Counts& counts = runs(vsync) && !syncs_swapped() ? last_frame_ : all_;
  std::array<std::int64_t, 2> clocks{};  // by DE's level
  for (unsigned at = 0; at < counts.size(); ++at) {
    if ((at & mask) == levels) clocks[at >> de & 1] += counts[at];
  }
  return static_cast<double>(clocks[1]) /
         static_cast<double>(std::max<std::int64_t>(clocks[0] + clocks[1], 1));
}

}  // namespace tfpgen::model
