// Video timings, a walk through them, and the test card.
#pragma once

#include <cstdint>
#include <string>

#include "model/link/tmds.hpp"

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

// What an ITU-R BT.656 stream says about one clock.
struct Marks {
  int code_byte = -1;         // 0 to 3 inside an EAV or SAV code
  bool second_field = false;  // F
  bool blank_line = false;    // V
  bool ends_video = false;    // H: the code is EAV
};

// Columns and lines count from the leading edges of the syncs; with interlace, the first field's.
struct Timing {
  Axis horizontal;
  // With interlace, `active` counts both fields, and the rest is the first field's. The second
  // has the odd rows, and half a line more on each side of its VSYNC.
  Axis vertical;
  bool interlaced = false;

  [[nodiscard]] int lines() const {
    return interlaced ? 2 * vertical.total() - vertical.active + 1 : vertical.total();
  }
  [[nodiscard]] int clocks_per_frame() const { return horizontal.total() * lines(); }

  // The picture's row on this line, or a negative number.
  [[nodiscard]] int row(int line) const {
    const bool second = interlaced && line > lines() / 2;
    int row = line - vertical.active_start() - (second ? lines() / 2 + 1 : 0);
    if (interlaced) row = 2 * row + (second ? 1 : 0);
    return row < vertical.active ? row : -1;
  }

  // Levels on the wire.
  [[nodiscard]] bool hsync(int column) const {
    return (column < horizontal.sync) == horizontal.sync_positive;
  }
  [[nodiscard]] bool vsync(int column, int line) const {
    if (interlaced && line >= vertical.sync) {
      const int into_second = line - lines() / 2 - (column < horizontal.total() / 2 ? 1 : 0);
      if (into_second >= 0) line = into_second;
    }
    return (line < vertical.sync) == vertical.sync_positive;
  }

  // A stream's line starts with EAV, just after the picture of the line before.
  [[nodiscard]] Marks marks(int column, int line) const;

  bool operator==(const Timing&) const = default;
};

// "640 active, front porch 16, sync 96 (negative), back porch 48, total 800"
std::string to_text(const Axis& axis);

// Stands on one pixel clock of a raster.
class RasterWalker {
 public:
  // At the start of the first line of the vertical front porch, as a source out of reset.
  explicit RasterWalker(const Timing& timing);
  RasterWalker(const Timing& timing, int column, int line);

  void advance() {
    if (++column_ < timing_.horizontal.total()) return;
    column_ = 0;
    if (++line_ == timing_.lines()) line_ = 0;
  }

  // From the leading edges of the syncs.
  [[nodiscard]] int column() const { return column_; }
  [[nodiscard]] int line() const { return line_; }

  // From the top left of the picture; outside it while DE is low.
  [[nodiscard]] int x() const { return column_ - timing_.horizontal.active_start(); }
  [[nodiscard]] int y() const { return timing_.row(line_); }

  [[nodiscard]] bool de() const { return x() >= 0 && x() < timing_.horizontal.active && y() >= 0; }

  // Levels on the wire.
  [[nodiscard]] bool hsync() const { return timing_.hsync(column_); }
  [[nodiscard]] bool vsync() const { return timing_.vsync(column_, line_); }
  [[nodiscard]] Marks marks() const { return timing_.marks(column_, line_); }

  [[nodiscard]] Video video(std::uint32_t rgb = 0) const { return {rgb, de(), hsync(), vsync()}; }

 private:
  Timing timing_;
  int column_;
  int line_;
};

// 0xRRGGBB: a white and a black ring around eight colour bars above four ramps.
std::uint32_t test_card(int x, int y, int width, int height);

}  // namespace tfpgen::model
