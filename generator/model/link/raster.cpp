#include "model/link/raster.hpp"

#include <algorithm>
#include <array>

namespace tfpgen::model {
namespace {

constexpr std::uint32_t white = 0xFFFFFF;
constexpr std::array<std::uint32_t, 8> bars = {white,    0xFFFF00, 0x00FFFF, 0x00FF00,
                                               0xFF00FF, 0xFF0000, 0x0000FF, 0x000000};
constexpr std::array<std::uint32_t, 4> ramp_steps = {0x010000, 0x000100, 0x000001, 0x010101};

int divide_up(int dividend, int divisor) { return (dividend + divisor - 1) / divisor; }

}  // namespace

std::string to_text(const Axis& axis) {
  using std::to_string;
  return to_string(axis.active) + " active, front porch " + to_string(axis.front) + ", sync " +
         to_string(axis.sync) + (axis.sync_positive ? " (positive)" : " (negative)") +
         ", back porch " + to_string(axis.back) + ", total " + to_string(axis.total());
}

Marks Timing::marks(int column, int line) const {
  constexpr int code_bytes = 4;
  const int after_picture = column - horizontal.active_start() - horizontal.active;
  const bool ends = after_picture >= 0;
  const int into_code = ends ? after_picture : column - horizontal.active_start() + code_bytes;
  if (into_code < 0 || into_code >= code_bytes) return {};
  if (ends) line = (line + 1) % lines();
  return {into_code, line >= lines() / 2, row(line) < 0, ends};
}

RasterWalker::RasterWalker(const Timing& timing)
    : RasterWalker(timing, 0, (timing.lines() - timing.vertical.front) % timing.lines()) {}

RasterWalker::RasterWalker(const Timing& timing, int column, int line)
    : timing_(timing), column_(column), line_(line) {}

std::uint32_t test_card(int x, int y, int width, int height) {
  const int ring = std::min({x, y, width - 1 - x, height - 1 - y});
  if (ring == 0) return white;
  if (ring <= 1) return 0;
  const int half = height / 2;
  if (y < half) return bars[x / divide_up(width, 8)];
  const std::uint32_t value = x * (65535 / (width - 1)) >> 8;
  return value * ramp_steps[(y - half) / divide_up(height - half, 4)];
}

}  // namespace tfpgen::model
