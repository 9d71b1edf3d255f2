#include "model/link/timing_meter.hpp"

#include <algorithm>
#include <limits>
#include <span>

namespace tfpgen::model {
namespace {

using Change = TimingMeter::Change;
using Changes = std::span<const Change>;

constexpr unsigned de_bit = 1;
constexpr unsigned hsync_bit = 2;
constexpr unsigned vsync_bit = 4;
constexpr std::size_t max_changes = 1 << 17;  // four to a line

// The clocks, counted from changes[1], at which `signal` changes. changes[0] is the state before.
std::vector<int> edges_of(Changes changes, unsigned signal) {
  std::vector<int> clocks;
  for (std::size_t index = 1; index < changes.size(); ++index) {
    if (((changes[index].levels ^ changes[index - 1].levels) & signal) == 0) continue;
    clocks.push_back(static_cast<int>(changes[index].clock - changes[1].clock));
  }
  return clocks;
}

Changes::iterator first_active(Changes changes) {
  return std::find_if(changes.begin(), changes.end(),
                      [](const Change& change) { return (change.levels & de_bit) != 0; });
}

// From the state before VSYNC's leading edge on; empty if that edge was not seen.
Changes from_leading_edge(Changes changes) {
  const auto active = first_active(changes);
  if (active == changes.end()) return {};
  int transitions = 0;
  for (auto index = active - changes.begin(); index > 0; --index) {
    if (((changes[index].levels ^ changes[index - 1].levels) & vsync_bit) == 0) continue;
    if (++transitions == 2) return changes.subspan(index - 1);
  }
  return {};
}

Axis make_axis(int sync, int active_start, int active, int total, bool idles_high) {
  return {active, total - active_start - active, sync, active_start - sync, !idles_high};
}

// Where the frame first departs from `timing`. Both walkers stand where it starts.
std::optional<std::string> irregularity(Changes frame, const Timing& timing, RasterWalker walker,
                                        RasterWalker vsync_walker) {
  for (std::size_t index = 1; index + 1 < frame.size(); ++index) {
    const unsigned levels = frame[index].levels;
    for (auto clock = frame[index].clock; clock < frame[index + 1].clock;
         ++clock, walker.advance(), vsync_walker.advance()) {
      const unsigned wrong =
          levels ^ TimingMeter::levels_of({0, walker.de(), walker.hsync(), vsync_walker.vsync()});
      if (wrong == 0) continue;
      const unsigned signal = wrong & -wrong;
      const std::string name = signal == de_bit ? "DE" : signal == hsync_bit ? "HSYNC" : "VSYNC";
      return "the timing is irregular: " + name + " is " +
             ((levels & signal) != 0 ? "high" : "low") + " at clock " +
             std::to_string(walker.column()) + " of line " + std::to_string(walker.line()) +
             " (from the syncs' leading edges), which does not fit lines of " +
             to_text(timing.horizontal);
    }
  }
  return std::nullopt;
}

struct Measurement {
  Timing timing;
  std::optional<std::string> fault;
  bool second_field = false;
};

// `vertical` is this field's alone, with its lines counted from VSYNC and rounded down.
Measurement measure_field(Changes field, const Axis& horizontal, Axis vertical, bool second) {
  vertical.active *= 2;
  const Timing timing{horizontal, vertical, true};
  const RasterWalker start(timing, second ? horizontal.total() / 2 : 0,
                           second ? timing.lines() / 2 : 0);
  return {timing, irregularity(field, timing, start, start), second};
}

// Takes the timing from the first line and the first active line, and holds the rest against it.
Measurement measure(Changes frame, VsyncPhase phase) {
  if (frame.back().clock - frame[1].clock > std::numeric_limits<int>::max()) {
    return {.fault = "VSYNC pulses are too far apart to be frames"};
  }
  const unsigned idle = first_active(frame)->levels;
  std::vector<int> hsync = edges_of(frame, hsync_bit);
  const bool starts_in_pulse = ((frame[0].levels ^ idle) & hsync_bit) != 0;
  if (starts_in_pulse && !hsync.empty()) hsync.erase(hsync.begin());
  const std::vector<int> vsync = edges_of(frame, vsync_bit);
  const std::vector<int> active = edges_of(frame, de_bit);
  if (hsync.size() < 3) return {.fault = "there are no HSYNC pulses between two VSYNC pulses"};
  const int line = hsync[2] - hsync[0];
  const bool is_field = vsync.back() % line * 2 == line && hsync[0] * 2 % line == 0;
  if (hsync[0] != 0 && phase == VsyncPhase::with_hsync && !is_field) {
    return {.fault = "VSYNC's leading edge is not on a leading edge of HSYNC"};
  }
  if (active.size() < 2) return {.fault = "DE is high when VSYNC changes"};
  const Axis horizontal = make_axis(hsync[1] - hsync[0], (active[0] + line - hsync[0]) % line,
                                    active[1] - active[0], line, (idle & hsync_bit) != 0);
  const bool early =
      is_field || hsync[0] < horizontal.front + horizontal.active / 2 || hsync[0] == 0;
  const int late = early ? -hsync[0] : line - hsync[0];  // of VSYNC, behind HSYNC
  const Axis vertical =
      make_axis(vsync[1] / line, (active[0] + late) / line, static_cast<int>(active.size() / 2),
                vsync.back() / line, (idle & vsync_bit) != 0);
  if (is_field) return measure_field(frame, horizontal, vertical, hsync[0] != 0);
  const Timing timing{horizontal, vertical};
  const RasterWalker start = late >= 0 ? RasterWalker(timing, late, 0)
                                       : RasterWalker(timing, line + late, timing.lines() - 1);
  return {timing, irregularity(frame, timing, start, RasterWalker(timing, 0, 0))};
}

// Whether two frames differ only in when they start.
bool is_repeat(Changes frame, Changes before) {
  return std::ranges::equal(frame, before, [&](const Change& now, const Change& then) {
    return now.levels == then.levels &&
           (&now == frame.data() || now.clock - then.clock == frame[1].clock - before[1].clock);
  });
}

}  // namespace

void TimingMeter::record(unsigned levels) {
  const bool vsync_changed = ((levels ^ levels_) & vsync_bit) != 0;
  levels_ = levels;
  changes_.push_back({clock_, levels});
  if (vsync_changed && seen_active_) {
    end_frame();
  } else if (changes_.size() > max_changes) {
    if (seen_active_ && !fault_) fault_ = "active video goes on without a VSYNC pulse";
    follows_a_frame_ = false;
    start_frame();
  }
  if ((levels & de_bit) != 0) seen_active_ = true;
}

void TimingMeter::end_frame() {
  // The first change is only the state before VSYNC's edge, so its DE is not this frame's.
  changes_.front().levels &= ~de_bit;
  // Once in step, nothing is left out: not a second pulse, nor a frame with no picture.
  const Changes frame = follows_a_frame_ ? Changes(changes_) : from_leading_edge(changes_);
  follows_a_frame_ = !frame.empty();
  if (!frame.empty()) {
    Measurement measured =
        is_repeat(frame, regular_frame_) ? Measurement{regular_timing_} : measure(frame, phase_);
    if (!measured.fault && !measured.timing.interlaced) {
      regular_frame_.assign(frame.begin(), frame.end());
      regular_timing_ = measured.timing;
    }
    if (!measured.fault) {
      const auto& before = first_field_ ? first_field_ : timing_;
      if (before && *before != measured.timing) {
        measured.fault = std::string("the timing changes from ") +
                         (first_field_ ? "field to field" : "frame to frame") + ": now " +
                         to_text(measured.timing.horizontal) + " by " +
                         to_text(measured.timing.vertical);
      }
      const bool first = measured.timing.interlaced && !measured.second_field;
      if (!measured.timing.interlaced || (first_field_ && !first)) timing_ = measured.timing;
      first_field_ = first ? std::optional(measured.timing) : std::nullopt;
    }
    if (!fault_) fault_ = measured.fault;
  }
  start_frame();
}

void TimingMeter::start_frame() {
  changes_.erase(changes_.begin(), changes_.end() - 2);
  seen_active_ = false;
}

}  // namespace tfpgen::model
