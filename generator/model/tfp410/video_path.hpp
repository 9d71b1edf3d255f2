// The chip's pixel domain: from the bus to symbols.
#pragma once

#include <array>

#include "model/chip_types.hpp"
#include "model/tfp410/hdcp_stub.hpp"
#include "model/tfp410/sync_counters.hpp"

namespace tfpgen::model::tfp410 {

using Resolution = std::array<Reading, 2>;  // H_RES, V_RES

class VideoPath {
 public:
  VideoPath(const ChipSettings& settings, const VideoControls& controls);

  // Applies them at once, and doubts whatever they can disturb while they land in hardware.
  void change_controls(const VideoControls& controls);
  void unsettle();
  void hold_resolution_cleared(bool hold);

  Sent clock(BusWord rise, BusWord fall, const HdcpInputs& hdcp);

  [[nodiscard]] const VideoControls& controls() const { return controls_; }
  [[nodiscard]] bool settled() const;
  [[nodiscard]] Resolution resolution() const;
  [[nodiscard]] int disparity(int lane) const { return encoder_.disparity(lane); }

 private:
  // The clocks for which hardware may still be using an old value of each thing.
  struct Landing {
    int anything = 0;
    int de = 0;
    int edges = 0;  // the syncs as the counters see them
    int bus = 0;
  };

  Video latch(BusWord rise, BusWord fall);
  bool count(const Video& input);
  HdcpStrobes protect(Video& video, const HdcpInputs& inputs);
  void count_down();
  [[nodiscard]] bool de_known() const;

  VideoControls controls_;
  bool has_hdcp_stub_;
  bool counts_;  // with straps, only a DE generator can show the counters
  int landing_clocks_;
  BusWord last_fall_ = 0;
  SyncEdgeFinder edges_;
  DeGenerator de_generator_;
  PeriodMeter h_res_;
  PeriodMeter v_res_;
  bool resolution_cleared_ = false;
  HdcpStub hdcp_;
  LinkEncoder encoder_;
  Landing landing_;
  int release_landing_ = 0;  // likewise for the end of a reset, which matters to H_RES and V_RES
  bool disparity_known_ = false;
};

}  // namespace tfpgen::model::tfp410
