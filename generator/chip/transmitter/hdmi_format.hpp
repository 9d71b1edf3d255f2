// What a mode and a rate of sound come to on an HDMI link.
#pragma once

#include <optional>
#include <string>

#include "config/config.hpp"

namespace tfpgen::chip {

// Why a mode cannot carry HDMI, in words that follow its name, and what to do.
struct LackOfRoom {
  std::string why;
  std::string help;
};
std::optional<LackOfRoom> lack_of_room(const config::Mode& mode,
                                       const std::optional<config::Audio>& audio);

int sample_queue_depth(const config::Config& config);

int clock_regeneration_n(int sample_rate);

bool assumes_limited_range(const config::Mode& mode);  // a sink that is told nothing does
bool sends_limited_range(const config::Config& config);

}  // namespace tfpgen::chip
