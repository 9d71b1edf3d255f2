// Where a cipher would attach: it frames and applies masks, and has no keys or cipher of its own.
#pragma once

#include "model/chip_types.hpp"

namespace tfpgen::model::tfp410 {

class HdcpStub {
 public:
  static constexpr int pulse_pixels = 8;

  // Masks the pixel or raises CTL3. `video` has the host's VSYNC, before VEN.
  HdcpStrobes step(Video& video, const HdcpInputs& inputs);

  // Instead of trusting the step just made: hardware may have seen another DE, or another VSYNC.
  void doubt_de();
  void doubt_vsync(bool encrypt);

  [[nodiscard]] bool pixels_known() const { return encrypted_known_; }
  [[nodiscard]] bool pulse_known() const { return pulse_doubt_ == 0; }
  [[nodiscard]] bool settled() const { return armed_known_ && pixels_known() && pulse_known(); }

 private:
  bool on_vsync_transition(bool encrypt);

  bool vsync_ = false;
  bool armed_ = false;  // active video since the last VSYNC transition
  bool encrypted_ = false;
  bool masked_last_ = false;
  int pulse_ = 0;

  bool armed_known_ = true;
  bool encrypted_known_ = true;  // covers the position in the sequence of masks too
  int pulse_doubt_ = 0;
};

}  // namespace tfpgen::model::tfp410
