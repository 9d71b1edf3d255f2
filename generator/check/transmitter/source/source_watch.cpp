#include "check/transmitter/source/source_watch.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "check/reference.hpp"
#include "check/timing_text.hpp"
#include "check/transmitter/source/source_warnings.hpp"
#include "plan/window.hpp"
#include "support/text.hpp"

namespace tfpgen::check::tx {
namespace {

using Signal = model::SignalMeter::Signal;

constexpr int most_ragged = 2;
constexpr int most_announcements = 200;
constexpr int steady_frames = 2;        // shows a difference between odd and even frames
constexpr int frames_after_ragged = 4;  // shows that the raggedness does not soon come back
// The first frame begins unseen, so this many bring the first good one to its end.
constexpr int frames_to_settle = most_ragged + 2;
constexpr std::int64_t quiet_clocks = 1'000'000;  // a longer wait is announced

bool covers(const model::Axis& outer, const model::Axis& inner) {
  return inner.active_start() >= outer.active_start() && inner.front >= outer.front;
}

}  // namespace

SourceWatch::SourceWatch(Bench& bench, model::Monitor& monitor, Screen& screen)
    : bench_(bench),
      config_(bench.design().config),
      monitor_(monitor),
      screen_(screen),
      wanted_(timing_of(plan::source_mode(bench.design()))),
      deadline_(bench.pixel_clocks(bench.options().start_clocks +
                                   std::int64_t{frames_to_settle} * wanted_.clocks_per_frame())) {
  begin_frame();
  // The link hides the syncs while DE is high, so the source's own nets tell more.
  if (bench.options().gates) return;
  if (bench.design().user->needs_window())
    colour_.emplace(wanted_.horizontal.total(), wanted_.lines());
  bench.source_nets().watch([this](const model::Video& video) {
    measure_source(video);
    if (colour_) colour_->push(video);
    if (config_.de_generator) own_de_.push(video);
  });
}

void SourceWatch::run() {
  const auto done = [&] { return over_ || bench_.now() >= deadline_; };
  const std::int64_t usual = std::int64_t{frames_to_settle} * wanted_.clocks_per_frame();
  if (bench_.run_until(done, bench_.pixel_clocks(std::max(usual, quiet_clocks)))) return;
  if (good_ == 0 && skipped_ == 0) {
    bench_.announce(fmt::format("Waiting for a good frame: {} has {}", config_.user_source.top,
                                start_limit_text(bench_)));
  }
  bench_.run_until(done, sim::never - bench_.now());
}

void SourceWatch::measure_source(const model::Video& video) {
  signals_.push(video);
  if (good_ == 0 && skipped_ == bench_.options().skip && hopeless()) over_ = true;
}

// It runs, gives no good frame, and there are periods to report.
bool SourceWatch::hopeless() const {
  const int vsyncs = (frames_to_settle + 1) * (wanted_.interlaced ? 2 : 1);
  return (failed_ || signals_.frames_with_de() > vsyncs) &&
         signals_.pulses(Signal::hsync).has_period() && signals_.pulses(Signal::vsync).has_period();
}

void SourceWatch::see(const model::Video& link) {
  if (bench_.options().gates) measure_source(link);
  if (bench_.hdmi() != nullptr) follow_starts(link);
  const bool measured = monitor_.has_measured();
  if (failed_ || (!measured && monitor_.frames() == assembled_)) return;
  if (skipped_ < bench_.options().skip) return skip_frame();
  if (measured) judge_frame();
  if (monitor_.frames() != assembled_) {
    assembled_ = monitor_.frames();
    const model::Frame& frame = monitor_.frame();
    keep_frame(measured ? good_ != 0 && !failed_
                        : frame.width == wanted_.horizontal.active &&
                              frame.height == wanted_.vertical.active);
  }
  begin_frame();
  if (passed() || (failed_ && good_ != 0)) over_ = true;
}

// The sound is judged from the first frame that counts.
void SourceWatch::follow_starts(const model::Video& link) {
  if (!link.de) vsync_levels_ |= link.vsync ? 2 : 1;
  const int starts = (vsync_levels_ == 3 ? 1 : 0) + skipped_ + ragged_;
  if (starts != std::exchange(starts_, starts)) bench_.hdmi()->start_listening(true);
}

// Whatever its timing.
void SourceWatch::skip_frame() {
  monitor_.take_measurement();
  if (monitor_.frames() == assembled_) return;
  assembled_ = monitor_.frames();
  deadline_ =
      std::max(deadline_, bench_.now() + bench_.pixel_clocks(std::int64_t{frames_to_settle + 1} *
                                                             wanted_.clocks_per_frame()));
  if (++skipped_ == bench_.options().skip) {
    signals_ = {};
    own_de_.take();
  }
  begin_frame();
}

void SourceWatch::begin_frame() {
  const Options& options = bench_.options();
  const int frame = skipped_ + kept_ + 1;
  const int frames = options.skip + options.frames;
  if (frame == std::exchange(begun_, frame)) return;
  bench_.press_buttons(frame);
  if (frames == 1 || frame > frames || frame % (frames / most_announcements + 1) != 0) return;
  bench_.announce(
      fmt::format("Frame {} of {}{}", frame, frames, frame <= options.skip ? ", skipped" : ""));
}

void SourceWatch::judge_frame() {
  latest_ = monitor_.take_measurement();
  const auto& seen = latest_.timing;
  if (config_.user_source.loose && good_ < steady_frames && seen && seen != wanted_ &&
      looseness_fault(*seen, bench_.design().pixel_clock(), config_.mode).empty() &&
      (good_ == 0 || ragged_ < most_ragged)) {
    // The frame before was the end of a start-up.
    if (std::exchange(good_, 0) != 0) {
      ++ragged_;
      kept_ = 0;
    }
    wanted_ = *seen;
  }
  if (seen == wanted_ &&
      (!config_.user_source.loose ||
       looseness_fault(*seen, bench_.design().pixel_clock(), config_.mode).empty())) {
    if (good_ == 0 && colour_) colour_->restart();
    ++good_;
    deadline_ = bench_.now() + bench_.pixel_clocks(3L * wanted_.clocks_per_frame());
  } else if (good_ != 0) {
    failed_ = true;
  } else {
    kept_ = 0;
    failed_ = ++ragged_ > most_ragged;
  }
}

// Until a frame fits, frame.png is the latest that does not.
void SourceWatch::keep_frame(bool fits) {
  if (kept_ != 0 && (!fits || kept_ == bench_.options().frames)) return;
  const model::Frame& frame = bench_.on_screen(monitor_.frame());
  if (kept_ == 0) {
    screen_.frames.clear();
    plain_ = true;
    first_colour_ = frame.pixels.front();
  }
  screen_.add_frame(frame);
  plain_ =
      plain_ && std::ranges::adjacent_find(frame.pixels, std::not_equal_to{}) == frame.pixels.end();
  if (fits) ++kept_;
}

bool SourceWatch::passed() const {
  // Our own raster is steady, the RTL's run speaks for the gates, and a recording is of one frame.
  const bool one_will_do =
      config_.user_source.latency || bench_.options().gates || screen_.recording;
  const int needed = ragged_ != 0 ? frames_after_ragged : one_will_do ? 1 : steady_frames;
  return !failed_ && good_ >= needed && kept_ >= bench_.options().frames;
}

std::string SourceWatch::fault() const {
  const TimingAdvice advice(bench_, signals_);
  if (const auto& own = own_de_.timing()) {
    const bool whole =
        covers(wanted_.horizontal, own->horizontal) && covers(wanted_.vertical, own->vertical);
    if (passed() ? !whole : good_ == 0) return advice.on_replaced_de(*own);
  }
  if (passed()) return "";
  if (good_ == 0 && latest_.timing) return advice.on_other_timing(*latest_.timing);
  const bool gave_up = !over_ && good_ == 0;
  return headline() + advice.on_signals(gave_up);
}

std::string SourceWatch::headline() const {
  const std::string after =
      good_ == 0 ? "" : fmt::format(" after {} good frame{}", good_, good_ == 1 ? "" : "s");
  if (good_ != 0 && !failed_) return "the picture stops" + after;
  if (latest_.timing) {
    return fmt::format("the timing changes from frame to frame{}: {}", after,
                       timing_difference(*latest_.timing, wanted_));
  }
  if (latest_.fault) {
    return fmt::format("a monitor cannot follow the link{}: {}", after, *latest_.fault);
  }
  if (over_) return "a monitor gets no whole frame";
  return "a monitor gets no whole frame from a source that has had " + start_limit_text(bench_);
}

std::vector<Diagnostic> SourceWatch::warnings() const {
  const Options& options = bench_.options();
  if (options.gates && !options.rtl_frames.empty()) return {};
  std::vector<Diagnostic> all;
  for (const std::string& remark : bench_.simulation().beyond_ratings())
    all.push_back(pll_warning(config_, remark));
  for (const auto& warning :
       {plain_ ? std::optional(one_colour_warning(config_, first_colour_)) : std::nullopt,
        loose_timing_warning(bench_.design(), wanted_),
        colour_ ? window_warning(bench_.design(), *colour_) : std::nullopt}) {
    if (!warning) continue;
    all.push_back(*warning);
    all.back().severity = Severity::warning;
  }
  return all;
}

std::string SourceWatch::remark() const {
  const std::string skipped = skipped_ == 0 ? "" : fmt::format(", after {} skipped", skipped_);
  if (ragged_ == 0) return skipped;
  return skipped + fmt::format(", after {} ragged frame{}", ragged_, ragged_ == 1 ? "" : "s");
}

}  // namespace tfpgen::check::tx
