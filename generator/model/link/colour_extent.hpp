// Where a source's colour is not black, measured from its syncs as a window would be placed.
#pragma once

#include <algorithm>
#include <array>
#include <climits>

#include "model/link/raster.hpp"

namespace tfpgen::model {

class ColourExtent {
 public:
  // Clocks from HSYNC's leading edge, or lines from the HSYNC edge nearest to VSYNC's.
  struct Span {
    int first = INT_MAX;
    int last = INT_MIN;

    [[nodiscard]] bool empty() const { return last < first; }
    [[nodiscard]] int size() const { return last - first + 1; }

    // The least move of a window after which it holds the span or, if it cannot, lies within it.
    [[nodiscard]] int move_for(int start, int active) const {
      if (empty()) return 0;
      const int to_first = first - start;
      const int to_last = last - (start + active - 1);
      return std::clamp(0, std::min(to_first, to_last), std::max(to_first, to_last));
    }

    void add(int position) {
      first = std::min(first, position);
      last = std::max(last, position);
    }
  };

  // The periods need only be roughly right: the edge after the longer stretch is the leading one.
  ColourExtent(int clocks_a_line, int lines) : middle_(clocks_a_line / 2), half_(lines / 2) {}

  void push(const Video& video) {
    column_ += column_ < INT_MAX / 2 ? 1 : 0;
    if (video.hsync != hsync_ && column_ > middle_) {
      column_ = 0;
      ++line_;
    }
    hsync_ = video.hsync;
    if (column_ == middle_) {
      if (video.vsync != vsync_ && line_ > half_) line_ = 0;
      vsync_ = video.vsync;
    }
    if (video.rgb == 0) return;
    spans_[0].add(column_);
    spans_[1].add(line_);
  }

  // Once it has found the leading edges, which takes a whole frame.
  void restart() { spans_ = {}; }

  [[nodiscard]] const Span& across() const { return spans_[0]; }
  [[nodiscard]] const Span& down() const { return spans_[1]; }

 private:
  int middle_;
  int half_;
  int column_ = INT_MAX / 2;
  int line_ = INT_MAX / 2;
  bool hsync_ = false;
  bool vsync_ = false;
  std::array<Span, 2> spans_;
};

}  // namespace tfpgen::model
