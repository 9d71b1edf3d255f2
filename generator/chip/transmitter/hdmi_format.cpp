#include "chip/transmitter/hdmi_format.hpp"

#include <cmath>

namespace tfpgen::chip {
namespace {

constexpr int packet_clocks = 32;

// At the slowest clock that a PLL or a loose timing may give.
double seconds_for(int clocks, const config::Mode& mode) {
  return clocks / mode.pixel_clock.in_hz() * (1 + config::loose_tolerance);
}

}  // namespace

int blanking_for(int packets) { return 30 + packet_clocks * packets; }

int packets_a_line(const config::Config& config) {
  if (!config.audio) return 1;
  constexpr int other_packets_a_second =
      2000;  // twice the clock regeneration's, so none waits long
  const double line = seconds_for(config.mode.horizontal.total(), config.mode);
  return static_cast<int>(std::ceil(line * (config.audio->rate + other_packets_a_second)));
}

int sample_queue_depth(const config::Config& config) {
  // A host may change to any mode.
  if (config.follows_clock() || config.audio->from_i2s) return most_packets_a_line;
  // A sample that just misses an island stays until its packet in the next one has been read.
  const double stay = seconds_for(config.mode.horizontal.total() + 2 * packet_clocks, config.mode);
  return static_cast<int>(std::ceil(stay * config.audio->rate));
}

int clock_regeneration_n(int sample_rate) {
  return sample_rate == 44100 ? 6272 : 128 * sample_rate / 1000;
}

bool assumes_limited_range(const config::Mode& mode) { return config::vic_of(mode) > 1; }

bool sends_limited_range(const config::Config& config) {
  return config.rgb_range == config::RgbRange::automatic
             ? assumes_limited_range(config.mode)
             : config.rgb_range == config::RgbRange::limited;
}

}  // namespace tfpgen::chip
