// The output bus, half a pixel time at a step: as the chip drives it, and as a panel reads it.
#pragma once

#include <deque>
#include <optional>

#include "model/receiver/levels.hpp"

namespace tfpgen::model::rx {

// Its first pixel is the first of a line.
class BusDriver {
 public:
  explicit BusDriver(const OutputMode& mode) : mode_(mode) {}

  // Adds the steps that this pixel settles.
  void push(const Expected& pixel, std::deque<Expected>& steps);

 private:
  void give_period(const Expected& next, std::deque<Expected>& steps) const;
  [[nodiscard]] Expected with_clock(Expected word, bool latched) const;

  OutputMode mode_;
  std::optional<Expected> even_;
  std::optional<Expected> period_;
  bool stretched_ = false;
};

// Takes pixels at ODCK's latching edge. ODCK may stop in blanking, so that is read by its levels.
class Panel {
 public:
  explicit Panel(const OutputMode& mode) : mode_(mode) {}

  // Its first step is the first half of a pixel time. Gives a pixel at every second one.
  std::optional<Video> see(Levels levels);

 private:
  OutputMode mode_;
  std::optional<Levels> last_;
  Levels last_pixel_time_ = 0;
  std::deque<Video> latched_;
  bool second_half_ = true;
};

}  // namespace tfpgen::model::rx
