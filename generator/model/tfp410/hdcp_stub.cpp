#include "model/tfp410/hdcp_stub.hpp"

namespace tfpgen::model::tfp410 {

HdcpStrobes HdcpStub::step(Video& video, const HdcpInputs& inputs) {
  HdcpStrobes strobes;
  if (pulse_doubt_ > 0) --pulse_doubt_;
  if (video.vsync != vsync_) {
    const bool was_encrypted = encrypted_;
    strobes.frame_start = on_vsync_transition(inputs.encrypt);
    // A line that runs across the transition belongs to neither frame, so its masks are undefined.
    if (video.de && (was_encrypted || encrypted_)) encrypted_known_ = false;
  }
  vsync_ = video.vsync;
  if (pulse_ > 0) {
    --pulse_;
    video.ctl |= 4;
  }
  if (video.de) armed_ = armed_known_ = true;
  strobes.pixel = video.de && encrypted_;
  strobes.line_end = masked_last_ && !video.de;
  masked_last_ = strobes.pixel;
  if (strobes.pixel) video.rgb ^= inputs.mask & 0xFFFFFF;
  return strobes;
}

bool HdcpStub::on_vsync_transition(bool encrypt) {
  if (!armed_known_) {
    doubt_vsync(encrypt);
  } else if (armed_) {
    encrypted_known_ = true;
  }
  if (armed_) encrypted_ = encrypt;
  const bool starts = armed_ && encrypt;
  if (starts) pulse_ = pulse_pixels;
  armed_ = false;
  armed_known_ = true;
  return starts;
}

void HdcpStub::doubt_de() {
  armed_known_ = false;
  if (encrypted_) encrypted_known_ = false;
}

void HdcpStub::doubt_vsync(bool encrypt) {
  doubt_de();
  if (!encrypt) return;
  encrypted_known_ = false;
  pulse_doubt_ = pulse_pixels;
}

}  // namespace tfpgen::model::tfp410
