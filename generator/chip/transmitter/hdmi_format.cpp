#include "chip/transmitter/hdmi_format.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace tfpgen::chip {
namespace {

// Of the hardware in templates/link/hdmi.
constexpr int packet_clocks = 32;
constexpr int most_packets_a_line = 4;
constexpr int longest_hdmi_line = 8191;
constexpr int shortest_hdmi_back_porch = 3;  // the guard band's two clocks carry no syncs

// At the slowest clock that a PLL or a loose timing may give.
double seconds_for(int clocks, const config::Mode& mode) {
  return clocks / mode.pixel_clock.in_hz() * (1 + config::loose_tolerance);
}

int packets_a_line(const config::Mode& mode, const std::optional<config::Audio>& audio) {
  if (!audio) return 1;
  // Clock regeneration takes up to 1000, and has as many again so that none waits long. The three
  // InfoFrames of each field come out of those, unless the fields are very short.
  const double other_packets_a_second = 1000 + std::max(1000.0, 3 * mode.refresh_hz());
  const double line = seconds_for(mode.horizontal.total(), mode);
  return static_cast<int>(std::ceil(line * (audio->rate + other_packets_a_second)));
}

}  // namespace

std::optional<LackOfRoom> lack_of_room(const config::Mode& mode,
                                       const std::optional<config::Audio>& audio) {
  const config::Axis& line = mode.horizontal;
  const int packets = packets_a_line(mode, audio);
  const int blanking = line.total() - line.active;
  const int needed = 30 + packet_clocks * packets;
  const std::string cargo = audio ? fmt::format("HDMI with sound at {} Hz", audio->rate) : "HDMI";
  if (packets > most_packets_a_line || line.total() > longest_hdmi_line) {
    return LackOfRoom{
        fmt::format("has lines of {} clocks, which is too long for {}", line.total(), cargo),
        "choose a mode with shorter lines"};
  }
  if (blanking < needed) {
    return LackOfRoom{fmt::format("has {} clocks of blanking in a line, and {} needs {}", blanking,
                                  cargo, needed),
                      fmt::format("lengthen the porches by {} clocks", needed - blanking)};
  }
  if (line.back < shortest_hdmi_back_porch) {
    return LackOfRoom{fmt::format("has a back porch of {} clocks, and HDMI needs {}", line.back,
                                  shortest_hdmi_back_porch),
                      "move HSYNC earlier"};
  }
  return std::nullopt;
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
