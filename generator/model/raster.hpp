// Video timings, a walk through them, and the test card.
#pragma once

#include <cstdint>
#include <string>

#include "model/tmds.hpp"

namespace tfpgen::model {

// One direction, in pixels or lines. Its order is sync, back porch, active, front porch.
struct Axis {
  int active = 0;
  int front = 0;
  int sync = 0;
  int back = 0;
  bool sync_positive = false;

  [[nodiscard]] int total() const { return active + front + sync + back; }
  [[nodiscard]] int active_start() const { return sync + back; }
  bool operator==(const Axis&) const = default;
};

struct Timing {
  Axis horizontal;
  Axis vertical;

  [[nodiscard]] int clocks_per_frame() const { return horizontal.total() * vertical.total(); }
  bool operator==(const Timing&) const = default;
};

// "640 active, front porch 16, sync 96 (negative), back porch 48, total 800"
std::string to_text(const Axis& axis);

// Stands on one pixel clock of a raster. VSYNC changes with HSYNC's leading edge.
class RasterWalker {
 public:
  // At the start of the first line of the vertical front porch, as a source out of reset.
  explicit RasterWalker(const Timing& timing);
  RasterWalker(const Timing& timing, int column, int line);

  void advance() {
    if (++column_ < timing_.horizontal.total()) return;
    column_ = 0;
    if (++line_ == timing_.vertical.total()) line_ = 0;
  }

  // From the leading edges of the syncs.
  [[nodiscard]] int column() const { return column_; }
  [[nodiscard]] int line() const { return line_; }

  // From the top left of the picture; outside it while DE is low.
  [[nodiscard]] int x() const { return column_ - timing_.horizontal.active_start(); }
  [[nodiscard]] int y() const { return line_ - timing_.vertical.active_start(); }

  [[nodiscard]] bool de() const {
    return x() >= 0 && x() < timing_.horizontal.active && y() >= 0 && y() < timing_.vertical.active;
  }

  // Levels on the wire.
  [[nodiscard]] bool hsync() const { return sync_level(timing_.horizontal, column_); }
  [[nodiscard]] bool vsync() const { return sync_level(timing_.vertical, line_); }

  [[nodiscard]] Video video(std::uint32_t rgb = 0) const { return {rgb, de(), hsync(), vsync()}; }

 private:
  static bool sync_level(const Axis& axis, int position) {
    return (position < axis.sync) == axis.sync_positive;
  }

  Timing timing_;
  int column_;
  int line_;
};

// 0xRRGGBB: a white and a black ring around eight colour bars above four ramps.
std::uint32_t test_card(int x, int y, int width, int height);

}  // namespace tfpgen::model
