#include "check/transmitter/hdmi/sound_input.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

namespace tfpgen::check::tx {
namespace {

using model::hdmi::Sample;
using model::hdmi::signed_24;

// Half a clock in a whole CTS, which is 25000 or more.
constexpr double tick_tolerance = 20e-6;

}  // namespace

SoundInput::SoundInput(Run& run)
    : run_(run),
      rate_(run.design().config.audio->rate),
      random_(run.random().bits()),
      clock_(run.pin(run.role() == Role::core ? "idck" : "clk_pixel")),
      tick_(run.pin("audio_tick")),
      left_(run.pin("audio_left")),
      right_(run.pin("audio_right")) {
  if (run.design().config.audio->from_i2s) i2s_.emplace(run.simulation(), rate_, random_.bits());
}

// A picture's sound is fit to be listened to.
Sample SoundInput::make_sample() {
  const Sample noise{signed_24(random_.word()), signed_24(random_.word())};
  if (!run_.setup().is_picture) return noise;
  const Sample tone = tones_.next();
  return {tone.left | (noise.left & 0xFF), tone.right | (noise.right & 0xFF)};
}

void SoundInput::fire(sim::Time now) {
  if (now < next_event()) return;
  if (i2s_->wants_sample()) samples_.push_back(i2s_->load(make_sample()));
  i2s_->fire();
}

void SoundInput::observe() {
  if (tick_ == nullptr) return;
  const std::uint32_t before = std::exchange(clock_level_, *clock_);
  if (clock_level_ > before) {
    ++clocks_;
    if (offered_) {
      samples_.push_back(*offered_);
      time_tick();
    }
  } else if (clock_level_ < before && run_.role() != Role::top) {
    const Sample next =
        *tick_ != 0 ? make_sample() : Sample{signed_24(random_.word()), signed_24(random_.word())};
    *left_ = next.left & 0xFFFFFF;
    *right_ = next.right & 0xFFFFFF;
  }
  offered_.reset();
  if (*tick_ != 0) offered_ = {signed_24(*left_), signed_24(*right_)};
}

void SoundInput::resume() {
  if (ready_at_) return;
  ready_at_ = run_.now();
  ticks_ = 0;
}

void SoundInput::time_tick() {
  if (!ready_at_) return;
  if (ticks_ == 0) clocks_ = 0;
  const double due = static_cast<double>(ticks_++) * run_.design().pixel_clock().in_hz() / rate_;
  if (std::abs(static_cast<double>(clocks_) - due) <= 1 + tick_tolerance * due) return;
  throw Mismatch(
      fmt::format("audio_tick takes {} pixel clocks for {} samples, and {} Hz needs {:.1f}",
                  clocks_, ticks_ - 1, rate_, due));
}

double SoundInput::samples_since_ready() const {
  return sim::microseconds_of(run_.now() - ready_at_.value_or(0)) * 1e-6 * rate_;
}

// The ticks of a top's own sound are out of sight, so the time tells how many there have been.
int SoundInput::lead() const {
  if (i2s_ || tick_ != nullptr) return 1;
  return 3 + static_cast<int>(2 * tick_tolerance * samples_since_ready());
}

std::optional<std::vector<Sample>> SoundInput::samples() const {
  if (i2s_ || tick_ != nullptr) return samples_;
  const config::Source source = run_.design().config.source;
  if (source == config::Source::user) return std::nullopt;
  std::vector<Sample> own(static_cast<std::size_t>(samples_since_ready()) + lead());
  if (source == config::Source::pins) return own;
  model::Tones tones;
  for (Sample& sample : own) sample = tones.next();
  return own;
}

}  // namespace tfpgen::check::tx
