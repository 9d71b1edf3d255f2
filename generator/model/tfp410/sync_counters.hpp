// The counters behind the DE generator, H_RES and V_RES. Each also knows whether hardware, on which
// the last change landed at some other clock, must hold the same value.
#pragma once

#include <cstdint>

#include "model/chip_types.hpp"

namespace tfpgen::model::tfp410 {

// The leading edges of one clock.
struct SyncEdges {
  bool line = false;   // HSYNC's
  bool vsync = false;  // VSYNC's
  bool frame = false;  // HSYNC's first at or after VSYNC's: line 0 starts
};

class SyncEdgeFinder {
 public:
  // Takes each sync as active or not.
  SyncEdges step(bool hsync, bool vsync) {
    SyncEdges edges{.line = hsync && !hsync_, .vsync = vsync && !vsync_};
    hsync_ = hsync;
    vsync_ = vsync;
    frame_pending_ = frame_pending_ || edges.vsync;
    edges.frame = frame_pending_ && edges.line;
    if (edges.frame) frame_pending_ = false;
    return edges;
  }

  [[nodiscard]] bool frame_pending() const { return frame_pending_; }

 private:
  bool hsync_ = true;
  bool vsync_ = true;
  bool frame_pending_ = false;
};

class DeGenerator {
 public:
  // `trusted`: hardware sees these same edges.
  bool step(const SyncEdges& edges, const DeWindow& window, bool trusted) {
    ++pixel_;
    if (edges.line) {
      pixel_ = 0;
      line_ = edges.frame ? 0 : line_ + 1;
    }
    saw_vsync_ = trusted && (saw_vsync_ || edges.vsync);
    known_ = saw_vsync_ && (known_ || edges.frame);
    return pixel_ >= window.delay && pixel_ < window.delay + window.count && line_ >= window.top &&
           line_ < window.top + window.lines;
  }

  [[nodiscard]] bool known() const { return known_; }

 private:
  static constexpr std::int64_t past_any_window = 1 << 16;

  std::int64_t pixel_ = past_any_window;
  std::int64_t line_ = past_any_window;
  bool saw_vsync_ = false;
  bool known_ = false;
};

struct Reading {
  int value = 0;
  bool known = true;
  std::uint64_t changes = 0;  // tells a value that stayed from one that came back

  bool operator==(const Reading&) const = default;
};

// H_RES or V_RES: the ticks between two edges, in 11 bits.
class PeriodMeter {
 public:
  explicit PeriodMeter(int landing_clocks) : landing_clocks_(landing_clocks) {}

  void step(bool tick, bool edge, bool trusted) {
    if (tick) ++ticks_;
    if (unreadable_for_ > 0) --unreadable_for_;
    if (edge_in_flight_for_ > 0) --edge_in_flight_for_;
    if (edge) end_period();
    if (!trusted) doubt();
  }

  void clear();
  void doubt() {
    trusted_edges_ = 0;
    surely_zero_ = false;
  }

  [[nodiscard]] Reading reading() const {
    return {value_, surely_zero_ || (trusted_edges_ == 2 && unreadable_for_ == 0), changes_};
  }

 private:
  void end_period();

  int landing_clocks_;
  unsigned ticks_ = 0;
  int value_ = 0;
  std::uint64_t changes_ = 0;
  bool counting_ = false;
  bool surely_zero_ = true;  // no edge since it was cleared
  int trusted_edges_ = 0;    // up to the two that make a period
  int unreadable_for_ = 0;
  int edge_in_flight_for_ = 0;
};

}  // namespace tfpgen::model::tfp410
