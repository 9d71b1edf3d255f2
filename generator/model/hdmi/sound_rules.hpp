// The rules for a whole run's sound, which need the link's clock.
#pragma once

#include "model/hdmi/packet_reader.hpp"

namespace tfpgen::model::hdmi {

struct LinkClock {
  double hertz = 0;
  int clocks_a_line = 0;
  std::int64_t now = 0;  // the sink's, at the end of the run
};

// The rate is the channel status's or, until that is known, `expected_rate`.
void judge_sound(const Heard& heard, const LinkClock& link, std::optional<int> expected_rate,
                 Findings& findings);

}  // namespace tfpgen::model::hdmi
