// The packets that a source has to send, in the order of their priority.
#pragma once

#include <deque>
#include <functional>
#include <vector>

#include "model/hdmi/packet_types.hpp"

namespace tfpgen::model::hdmi {

struct ProgrammeOptions {
  // After each rising edge of VSYNC, and at the start.
  std::vector<Packet> info_frames{avi_packet({})};

  // With a sound, a sample is taken every 128 cts / n clocks. It is given the sample's number.
  std::function<Sample(std::int64_t)> sound;
  Acr acr{6144, 25200};
  ChannelStatus status = channel_status(48000);
};

class Programme {
 public:
  explicit Programme(ProgrammeOptions options);

  void tick(bool vsync);  // every clock

  [[nodiscard]] int waiting() const;  // packets
  Packet take();                      // a null packet if none waits

 private:
  ProgrammeOptions options_;
  std::deque<Packet> others_;
  std::int64_t phase_ = 0;
  std::int64_t samples_taken_ = 0;
  std::int64_t samples_sent_ = 0;
  int acrs_due_ = 0;
  bool vsync_ = true;
};

}  // namespace tfpgen::model::hdmi
