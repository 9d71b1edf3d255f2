// What an HDMI monitor does before it looks for pixels.
#pragma once

#include "model/link/tmds.hpp"

namespace tfpgen::model {

// Turns guard bands and data islands into plain blanking with the same syncs. Packets
// are not read. A DVI link passes unchanged.
class HdmiFilter {
 public:
  Symbols push(const Symbols& symbols);

  [[nodiscard]] bool is_hdmi() const { return is_hdmi_; }

 private:
  Symbols last_control_{};
  int guards_ = 0;  // of the video guard band, so far
  bool in_island_ = false;
  bool is_hdmi_ = false;
};

}  // namespace tfpgen::model
