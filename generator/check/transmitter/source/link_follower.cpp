#include "check/transmitter/source/link_follower.hpp"

namespace tfpgen::check::tx {
namespace {

// The model runs ahead, because a pixel on 12 wires may take it two clocks.
constexpr std::size_t held_back = 4;

}  // namespace

void LinkFollower::see(const model::Symbols& symbols) {
  const auto syncs = model::decode_control(symbols[0]);
  if (syncs) {
    video_ = {0, false, (*syncs & 1) != 0, (*syncs & 2) != 0};
  } else if (waiting_.empty()) {
    return;  // the disparity is unknown until blanking
  } else {
    video_.rgb = model::decode_pixel(symbols);
    video_.de = !bench_.design().config.de_generator;
  }
  bench_.feed_model(video_);
  waiting_.push_back(symbols);
  if (waiting_.size() <= held_back) return;
  bench_.compare(waiting_.front());
  waiting_.pop_front();
}

}  // namespace tfpgen::check::tx
