#include "check/bus_latch.hpp"

#include <algorithm>

namespace tfpgen::check {
namespace {

// Edges of one PLL that belong together may be rounded apart by a few femtoseconds.
constexpr sim::Time instant = sim::picosecond;

}  // namespace

void BusLatch::configure(sim::Time deskew, const model::VideoControls& controls) {
  constexpr model::BusWord control_wires = 7U << 24;
  const model::BusWord data = (1U << controls.bus_width) - 1;
  deskew_ = deskew;
  read_rising_ = data | control_wires;
  read_falling_ = controls.bus_width == 12 ? data : 0;
  if (controls.edge != model::Edge::rising) std::swap(read_rising_, read_falling_);
  restart_margins();
}

void BusLatch::forget_before(sim::Time time) {
  for (; !changes_.empty() && changes_.front().time < time; changes_.pop_front())
    settled_ = changes_.front().word;
}

std::optional<BusLatch::Sample> BusLatch::take(sim::Time now) {
  if (edges_.empty()) forget_before(now - 2 * reach);
  if (edges_.empty() || now < edges_.front().sampled_at + reach) return std::nullopt;
  const auto [at, rising] = edges_.front();
  edges_.pop_front();
  forget_before(at - reach);
  Sample sample{settled_, rising};
  model::BusWord last = settled_;
  for (const auto& [time, word] : changes_) {
    const bool is_before = time < at - instant;
    if (is_before) sample.word = word;
    if (((word ^ last) & (rising ? read_rising_ : read_falling_)) != 0) {
      sim::Time& margin = is_before ? margins_.setup : margins_.hold;
      margin = std::min(margin, std::abs(time - at) / (2 * instant) * (2 * instant));
    }
    last = word;
  }
  return sample;
}

}  // namespace tfpgen::check
