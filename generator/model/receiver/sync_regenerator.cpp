#include "model/receiver/sync_regenerator.hpp"

#include <algorithm>

namespace tfpgen::model::rx {
namespace {

constexpr int grid = 8;
constexpr int most_early = 6;  // an input edge, against a place where it may stay
constexpr int most_late = 5;
constexpr int least_front_porch = 6;  // unless the line is a multiple of the grid
constexpr std::size_t lookahead_clocks = grid + 2;

int nearest_multiple(int position) { return (position + grid / 2) / grid * grid; }

}  // namespace

bool SyncRegenerator::Home::keeps(int position) const {
  const int earliest = at - (moved_later ? most_early : grid - 1 - most_late);
  return position >= earliest && position < earliest + grid;
}

std::optional<Axis> regenerated(const Axis& horizontal) {
  if (horizontal.total() % grid != 0 && horizontal.front < least_front_porch) return std::nullopt;
  Axis moved = horizontal;
  moved.front = nearest_multiple(horizontal.front);
  moved.sync = nearest_multiple(horizontal.front + horizontal.sync) - moved.front;
  moved.back = horizontal.total() - moved.active - moved.front - moved.sync;
  if (moved.front == 0 || moved.sync == 0 || moved.back <= 0) return std::nullopt;
  return moved;
}

std::optional<Expected> SyncRegenerator::push(const Expected& pixel) {
  if (waiting_.empty()) {
    input_ = output_ = pixel.levels;
  } else {
    const Levels levels = waiting_.back().levels;
    ++index_;
    count(levels);
    const bool lasts = ((levels ^ pixel.levels) & vsync_pin) == 0;
    const Levels changed = (levels ^ input_) & (de_pin | hsync_pin | (lasts ? vsync_pin : 0));
    if ((changed & vsync_pin) != 0) move_vsync((levels & vsync_pin) != 0);
    if ((changed & hsync_pin) != 0) move_hsync((levels & hsync_pin) != 0);
    input_ ^= changed;
  }
  waiting_.push_back(pixel);
  if (waiting_.size() <= lookahead_clocks) return std::nullopt;

  std::erase_if(edges_, [this](const Edge& edge) {
    if (edge.at > given_) return false;
    output_ = (output_ & ~edge.signal) | (edge.level ? edge.signal : 0);
    unknown_ = (unknown_ & ~edge.signal) | (edge.known ? 0 : edge.signal);
    return true;
  });
  Expected out = waiting_.front();
  waiting_.pop_front();
  ++given_;
  out.levels = (out.levels & ~(hsync_pin | vsync_pin)) | (output_ & (hsync_pin | vsync_pin));
  out.unknown |= unknown_ | unspecified_;
  return out;
}

void SyncRegenerator::count(Levels levels) {
  ++since_fall_;
  if ((input_ & ~levels & de_pin) != 0) {
    // One of two distances may span the vertical blanking.
    if (++falls_ == 2) last_distance_ = since_fall_;
    if (falls_ >= 2) line_length_ = std::min(last_distance_, since_fall_);
    last_distance_ = since_fall_;
    since_fall_ = 0;
    if (falls_ == 2) {
      for (const Levels sync : {hsync_pin, vsync_pin}) {
        edges_.push_back({index_, sync, (input_ & sync) != 0});
      }
    }
  }
  position_ = line_length_ == 0 ? since_fall_ : since_fall_ % line_length_;
}

void SyncRegenerator::move_hsync(bool level) {
  if (falls_ < 2) return;
  if (line_length_ % grid != 0 && position_ < least_front_porch)
    unspecified_ = hsync_pin | vsync_pin;
  std::optional<Home>& home = homes_.at(level ? 1 : 0);
  const int at = home && home->keeps(position_) ? home->at : nearest_multiple(position_);
  home = {at, at > position_};
  edges_.push_back({index_ + at - position_, hsync_pin, level});
}

void SyncRegenerator::move_vsync(bool level) {
  if (falls_ < 2) return;
  const std::optional<Home>& home = homes_.at((input_ & hsync_pin) != 0 ? 0 : 1);
  if (home && home->keeps(position_)) {
    return edges_.push_back({index_ + home->at - position_, vsync_pin, level});
  }
  // Far from HSYNC's edge, it may go to either multiple at which an edge could stay.
  const int past = position_ % grid;
  const bool may_go_back = past <= most_late;
  const bool may_go_on = grid - past <= most_early;
  if (may_go_back) edges_.push_back({index_ - past, vsync_pin, level, !may_go_on});
  if (may_go_on) edges_.push_back({index_ - past + grid, vsync_pin, level});
}

}  // namespace tfpgen::model::rx
