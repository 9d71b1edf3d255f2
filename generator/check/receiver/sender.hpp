#pragma once

#include <vector>

#include "check/receiver/bench.hpp"
#include "model/hdmi/source.hpp"
#include "model/link/coverage.hpp"

namespace tfpgen::check::rx {

// Its lines are no multiple of 8, its blanking is odd, and HSYNC's edges are 2 and 4 past the grid.
inline constexpr model::Timing small_raster{{40, 10, 18, 11, false}, {3, 1, 1, 1, true}};

struct LineOptions {
  bool pixel_follows = true;  // so an HDMI source ends it with a preamble and a guard band
  int spoiled = -1;           // the clock that has the error
  model::rx::BitError error;
};

// A transmitter for the stimulus. Its lines start with their pixels and end with the back porch.
class Sender {
 public:
  using Line = std::vector<model::Video>;
  enum class Content { noise, ramp };

  explicit Sender(Bench& bench) : bench_(bench) {}

  model::Timing raster = small_raster;
  Content content = Content::noise;
  int sync_shift = 0;        // of both syncs, in pixels
  bool sync_jitter = false;  // a pixel either way on top of that, new for each edge of HSYNC
  std::optional<model::hdmi::Placement> islands;  // with one, lines and frames are HDMI
  int most_packets = model::hdmi::most_packets;

  // The line of the raster with this number; the picture's come first.
  Line line(int number = 0);
  Line frame();

  // A line whose syncs stay idle.
  Line bare_line(int width, int blanking);

  // Bit 3 of `ctl` is the spare bit of lane 1.
  void send(const model::Video& video,
            const std::optional<model::rx::BitError>& error = std::nullopt);
  void send(const Line& line, const LineOptions& options = {});
  void send_lines(int count);
  void send_frames(int count);

  // Waits for the eyes, sends the lines that a lock may take, and has the bench trust the next.
  // Returns the pixels that the eyes took.
  int lock();

  // Leaves pd_n high, in the middle of a long line.
  void power_cycle();

  Bench& bench() { return bench_; }
  [[nodiscard]] int disparity(int lane) const { return encoder_.disparity(lane); }
  [[nodiscard]] const model::Coverage& coverage() const { return coverage_; }

 private:
  std::uint32_t next_pixel();
  std::vector<model::Symbols> as_hdmi(Line line, bool pixel_follows);

  Bench& bench_;
  model::LinkEncoder encoder_;
  model::Coverage coverage_;  // of what was trusted
  std::uint32_t ramp_ = 0;
};

}  // namespace tfpgen::check::rx
