// A graphics controller on a TFP420's bus.
#pragma once

#include <cstdint>
#include <vector>

#include "model/chip_types.hpp"

namespace tfpgen::model::tfp420 {

struct BusWords {
  BusWord rise = 0;
  BusWord fall = 0;
};

class HostBus {
 public:
  // One call a clock, with no latency. `video.rgb` holds components. Every bit that the chip must
  // ignore comes from `noise`.
  BusWords pack(const Video& video, const Marks& marks, int format_code, std::uint64_t noise);

 private:
  unsigned x_ = 0;             // clocks since DE rose
  std::uint32_t leading_ = 0;  // the first pixel of this 4:2:2 group
};

// What a monitor shows for a picture sent this way. A row should be whole 4:2:2 groups: the end of
// a broken one depends on the noise.
std::vector<std::uint32_t> shown_through(std::vector<std::uint32_t> components, int width,
                                         Format format);

}  // namespace tfpgen::model::tfp420
