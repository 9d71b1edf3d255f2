#include "check/transmitter/source/source_watch.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "check/reference.hpp"
#include "check/timing_text.hpp"
#include "support/text.hpp"

namespace tfpgen::check::tx {
namespace {

using Signal = model::SignalMeter::Signal;

constexpr int most_ragged = 2;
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
      wanted_(timing_of(config_.mode)),
      deadline_(bench.pixel_clocks(bench.options().start_clocks +
                                   std::int64_t{frames_to_settle} * wanted_.clocks_per_frame())) {
  // The link hides the syncs while DE is high, so the source's own nets tell more.
  if (bench.options().gates) return;
  bench.source_nets().watch([this](const model::Video& video) {
    measure_source(video);
    if (config_.de_generator) own_de_.push(video);
  });
}

void SourceWatch::run() {
  const auto done = [&] { return over_ || bench_.now() >= deadline_; };
  const std::int64_t usual = std::int64_t{frames_to_settle} * wanted_.clocks_per_frame();
  if (bench_.run_until(done, bench_.pixel_clocks(std::max(usual, quiet_clocks)))) return;
  if (good_ == 0) {
    bench_.announce(fmt::format("Waiting for a good frame: {} has {}", config_.user_source.top,
                                start_limit_text(bench_)));
  }
  bench_.run_until(done, sim::never - bench_.now());
}

void SourceWatch::measure_source(const model::Video& video) {
  signals_.push(video);
  if (good_ == 0 && hopeless()) over_ = true;
}

// It runs, gives no good frame, and there are periods to report.
bool SourceWatch::hopeless() const {
  const int vsyncs = (frames_to_settle + 1) * (wanted_.interlaced ? 2 : 1);
  return (failed_ || signals_.frames_with_de() > vsyncs) &&
         signals_.pulses(Signal::hsync).has_period() && signals_.pulses(Signal::vsync).has_period();
}

void SourceWatch::see(const model::Video& link) {
  if (bench_.options().gates) measure_source(link);
  const bool measured = monitor_.has_measured();
  if (failed_ || (!measured && monitor_.frames() == assembled_)) return;
  if (measured) judge_frame();
  if (monitor_.frames() != assembled_) {
    assembled_ = monitor_.frames();
    const model::Frame& frame = monitor_.frame();
    keep_frame(measured ? good_ != 0 && !failed_
                        : frame.width == wanted_.horizontal.active &&
                              frame.height == wanted_.vertical.active);
  }
  if (passed() || (failed_ && good_ != 0)) over_ = true;
}

void SourceWatch::judge_frame() {
  latest_ = monitor_.take_measurement();
  if (latest_.timing == wanted_) {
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
  const model::Frame& frame = monitor_.frame();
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

std::optional<Diagnostic> SourceWatch::warning() const {
  const Options& options = bench_.options();
  if (!plain_ || (options.gates && !options.rtl_frames.empty())) return std::nullopt;
  return Diagnostic{
      config_.file,
      "/source",
      Code::one_colour,
      fmt::format("every pixel of frame.png is {:06X}{}", first_colour_,
                  first_colour_ == 0 ? ", black" : ""),
      fmt::format("if {} should show more, look at its reset, its memory files and what drives r, "
                  "g and b; `check --frames N` shows later frames",
                  config_.user_source.top),
      "",
      Severity::warning};
}

std::string SourceWatch::remark() const {
  if (ragged_ == 0) return "";
  return fmt::format(", after {} ragged frame{}", ragged_, ragged_ == 1 ? "" : "s");
}

}  // namespace tfpgen::check::tx
