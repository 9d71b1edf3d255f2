// Measures a raster from DE and the syncs, knowing nothing about it beforehand.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "model/link/raster.hpp"
#include "model/link/tmds.hpp"

namespace tfpgen::model {

// The standards have VSYNC change with HSYNC's leading edge. Many a VGA design changes it where its
// line counter steps, which monitors take; it then counts from the pulse in the same blanking.
enum class VsyncPhase { with_hsync, any };

// One or the other.
struct FrameTiming {
  std::optional<Timing> timing;
  std::optional<std::string> fault;
};

// A frame is measured at the VSYNC leading edge that ends it, if the one that began it was seen.
// A sync's idle level is the one next to active video. Pulses that are half a line more than whole
// lines apart begin fields, and give a timing once both have been measured.
class TimingMeter {
 public:
  explicit TimingMeter(VsyncPhase phase = VsyncPhase::with_hsync) : phase_(phase) {}

  struct Change {
    std::int64_t clock = 0;
    unsigned levels = 0;  // DE in bit 0, HSYNC in bit 1, VSYNC in bit 2
  };

  static unsigned levels_of(const Video& video) {
    return (video.de ? 1 : 0) | (video.hsync ? 2 : 0) | (video.vsync ? 4 : 0);
  }

  void push(const Video& video) {
    const unsigned levels = levels_of(video);
    if (levels != levels_) record(levels);
    ++clock_;
  }

  // Of the latest frame that was regular.
  [[nodiscard]] const std::optional<Timing>& timing() const { return timing_; }

  // The first irregularity: lines or frames that differ, or VSYNC off HSYNC's leading edge.
  [[nodiscard]] const std::optional<std::string>& fault() const { return fault_; }

  // For judging each frame on its own: hands over what there is, and forgets it.
  FrameTiming take() {
    FrameTiming taken{std::exchange(timing_, {}), std::exchange(fault_, {})};
    if (taken.fault) taken.timing.reset();
    return taken;
  }

 private:
  static constexpr unsigned no_levels = 8;

  void record(unsigned levels);
  void end_frame();
  void start_frame();

  VsyncPhase phase_;
  std::vector<Change> changes_;
  std::int64_t clock_ = 0;
  unsigned levels_ = no_levels;
  bool seen_active_ = false;
  bool follows_a_frame_ = false;       // `changes_` starts where a measured frame ended
  std::vector<Change> regular_frame_;  // which need not be walked again when it repeats
  Timing regular_timing_;
  std::optional<Timing> timing_;
  std::optional<Timing> first_field_;
  std::optional<std::string> fault_;
};

}  // namespace tfpgen::model
