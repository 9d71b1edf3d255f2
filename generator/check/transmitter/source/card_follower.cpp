#include "check/transmitter/source/card_follower.hpp"

#include <utility>

#include "check/reference.hpp"

namespace tfpgen::check::tx {
namespace {

// The model runs this far ahead, so that a VSYNC that is a little early shows as just that.
constexpr int lead = 16;

bool has_embedded_syncs(const Bench& bench) {
  return bench.design().config.format.has_embedded_syncs();
}

}  // namespace

CardFollower::CardFollower(Bench& bench, const image::Image& card, bool from_reset)
    : bench_(bench),
      card_(card),
      timing_(timing_of(bench.design().config.mode)),
      from_reset_(from_reset && !has_embedded_syncs(bench)) {}

void CardFollower::see(const model::Symbols& symbols) {
  if (!walker_) {
    const auto control = model::decode_control(symbols[0]);
    const int changed = control ? *control ^ syncs_.value_or(*control) : 0;
    if ((changed & 2) == 0) {
      if (control) syncs_ = control;
      if (from_reset_ && std::ssize(waiting_) < timing_.clocks_per_frame()) {
        waiting_.push_back(symbols);
      }
      return;
    }
    begin((*control & 2) != 0, timing_.interlaced && (changed & 1) == 0);
  }
  feed_one();
  bench_.compare(symbols);
}

void CardFollower::begin(bool vsync, bool second_field) {
  const int line_length = timing_.horizontal.total();
  const int frame = timing_.clocks_per_frame();
  const int edge =
      (vsync == timing_.vertical.sync_positive ? 0 : timing_.vertical.sync * line_length) +
      (second_field ? frame / 2 : 0);
  // Embedded syncs are made from the codes of earlier lines.
  const int history = lead + (has_embedded_syncs(bench_) ? 6 * line_length : 0);
  const int start = (edge + 2 * frame - static_cast<int>(waiting_.size()) - history) % frame;
  walker_.emplace(timing_, start % line_length, start / line_length);
  for (int clock = 0; clock < history + lead; ++clock) feed_one();
  for (const auto& symbols : std::exchange(waiting_, {})) {
    feed_one();
    bench_.compare(symbols);
  }
}

void CardFollower::feed_one() {
  model::Video video = walker_->video();
  if (video.de) {
    video.rgb = card_.pixels[static_cast<std::size_t>(walker_->y()) * card_.width + walker_->x()];
  }
  video.de = video.de && !bench_.design().config.de_generator;
  bench_.feed_model(video, walker_->marks());
  walker_->advance();
}

}  // namespace tfpgen::check::tx
