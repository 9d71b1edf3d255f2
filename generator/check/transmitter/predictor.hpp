#pragma once

#include <functional>
#include <optional>
#include <utility>

#include "check/transmitter/comparator.hpp"
#include "check/transmitter/driver.hpp"
#include "model/link/hdmi_video.hpp"
#include "sim/time.hpp"

namespace tfpgen::check::tx {

// Clocks the model, and tells the comparator which of its symbols the design must match. Around a
// disturbance the two may have seen different pixels, and the model is not trusted.
class Predictor {
 public:
  Predictor(model::Transmitter& chip, bool has_ctl_pins)
      : chip_(chip), has_ctl_pins_(has_ctl_pins), controls_(chip.video_controls()) {}

  model::HdcpStrobes clock(sim::Time now, const Cycle& cycle, const model::HdcpInputs& hdcp) {
    if (!trusted_ && now >= trusted_from_) {
      trusted_ = true;
      if (std::exchange(unsettle_when_trusted_, false)) chip_.unsettle();
    }
    const model::Sent sent = chip_.clock(cycle.rise, cycle.fall, hdcp);
    if (watcher_) watcher_(sent);
    if (hdmi_) [[unlikely]] {
      expect_on_hdmi(sent);
    } else {
      comparator_.expect(sent, trusted_);
    }
    return sent.hdcp;
  }

  // Shows each of the model's results as it is made.
  void watch(std::function<void(const model::Sent&)> watcher) { watcher_ = std::move(watcher); }

  // After anything that may have altered the model's controls.
  void note_change();
  [[nodiscard]] const model::VideoControls& controls() const { return controls_; }
  [[nodiscard]] unsigned sendable_ctl() const { return sendable_ctl_; }  // in any state so far

  void suspend();              // until resume()
  void resume(sim::Time now);  // or, if that is later, once the de-skew has settled
  void deskew_settles_at(sim::Time time) { deskew_settled_at_ = time; }

  std::optional<model::HdmiVideo>& hdmi() { return hdmi_; }  // between the chip and the link

  Comparator& comparator() { return comparator_; }
  [[nodiscard]] int latency() const { return comparator_.longest_latency() + chip_.lookahead(); }

 private:
  void expect_on_hdmi(model::Sent sent);

  model::Transmitter& chip_;
  bool has_ctl_pins_;
  Comparator comparator_;
  std::optional<model::HdmiVideo> hdmi_;
  std::function<void(const model::Sent&)> watcher_;

  model::VideoControls controls_;
  std::uint64_t video_changes_ = 0;
  unsigned sendable_ctl_ = 0;

  bool trusted_ = false;
  bool unsettle_when_trusted_ = false;
  sim::Time trusted_from_ = sim::never;
  sim::Time deskew_settled_at_ = 0;
};

}  // namespace tfpgen::check::tx
