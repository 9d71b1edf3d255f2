#include "check/transmitter/predictor.hpp"

#include <algorithm>

namespace tfpgen::check::tx {

void Predictor::expect_on_hdmi(model::Sent sent) {
  using LeadIn = model::HdmiVideo::LeadIn;
  sent.exact = sent.exact && trusted_;
  const LeadIn lead_in = hdmi_->adapt(sent);
  if (lead_in == LeadIn::due) comparator_.expect_lead_in();
  if (lead_in == LeadIn::unknown) comparator_.forgive(model::HdmiVideo::lead_in_clocks);
  comparator_.expect(sent, true);
}

void Predictor::note_change() {
  const model::VideoControls& controls = chip_.video_controls();
  sendable_ctl_ |= controls.ctl_fixed | (has_ctl_pins_ ? controls.ctl_from_bus : 0);
  if (chip_.video_changes() == video_changes_) return;
  video_changes_ = chip_.video_changes();
  comparator_.forgive_pipeline();
  if (controls.bus_width != controls_.bus_width || controls.edge != controls_.edge ||
      controls.dk != controls_.dk) {
    comparator_.realign();
  }
  controls_ = controls;
}

void Predictor::suspend() {
  comparator_.realign();
  trusted_ = false;
  trusted_from_ = sim::never;
  unsettle_when_trusted_ = true;
}

void Predictor::resume(sim::Time now) {
  trusted_ = false;
  trusted_from_ = std::max(now, deskew_settled_at_);
  unsettle_when_trusted_ = unsettle_when_trusted_ || trusted_from_ == deskew_settled_at_;
}

}  // namespace tfpgen::check::tx
