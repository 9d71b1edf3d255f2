#include "check/transmitter/source/link_follower.hpp"

namespace tfpgen::check::tx {
namespace {

// The model runs ahead, because a pixel on 12 wires may take it two clocks, and a video preamble
// comes before its cause.
constexpr std::size_t held_back = 4 + model::HdmiVideo::lead_in_clocks;

}  // namespace

void LinkFollower::see(const model::Symbols& symbols) {
  const HdmiLink* hdmi = bench_.hdmi();
  const auto syncs = model::decode_control(hdmi != nullptr ? hdmi->as_dvi()[0] : symbols[0]);
  if (syncs) {
    video_ = {0, false, (*syncs & 1) != 0, (*syncs & 2) != 0};
  } else if (waiting_.empty()) {
    return;  // the disparity is unknown until blanking
  } else {
    video_.rgb = model::decode_pixel(symbols);
    if (hdmi != nullptr && hdmi->is_limited()) video_.rgb = model::from_limited_range(video_.rgb);
    video_.de = !bench_.design().config.de_generator;
  }
  bench_.feed_model(video_);
  waiting_.push_back(symbols);
  if (waiting_.size() <= held_back) return;
  bench_.compare(waiting_.front());
  waiting_.pop_front();
}

}  // namespace tfpgen::check::tx
