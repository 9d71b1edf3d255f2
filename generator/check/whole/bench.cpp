#include "check/whole/bench.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "check/reference.hpp"
#include "check/timing_text.hpp"
#include "check/transmitter/source/source_warnings.hpp"
#include "check/whole/standard.hpp"
#include "support/text.hpp"

namespace tfpgen::check::whole {
namespace {

constexpr sim::Time reset_time = 100 * sim::microsecond;  // well past a model PLL's lock
constexpr sim::Time slowest_dvi_clock = 40 * sim::nanosecond;

// Trouble is no start-up's once it has come this often, over this part of the patience.
constexpr int most_troubles = 4;
constexpr int troubled_share = 8;

}  // namespace

Bench::Bench(const Setup& setup, Outcome& outcome)
    : Run(setup),
      outcome_(outcome),
      patience_(setup.options.start_clocks * slowest_dvi_clock),
      deadline_(patience_),
      reset_ends_(reset_time) {
  start_clocks();
  *pin("rst") = 1;
  press_buttons(0);
  set_activity("waiting for a picture");
}

void Bench::fire(sim::Time /*time*/) {
  *pin("rst") = 0;
  reset_ends_ = sim::never;
  press_buttons(1);
}

void Bench::show(const model::Symbols& symbols) {
  const model::Video& video = monitor_.push(symbols);
  signals_.push(video);
  if (video.de && !std::exchange(has_seen_de_, true)) deadline_ = now() + patience_;
  if (video.de && std::exchange(awaits_pixel_, false)) note_first_pixel(now());
  if (monitor_.has_measured()) on_measurement();
  vsync_is_idle_ = vsync_is_idle_ || video.de;
  if (!video.de && std::exchange(vsync_, video.vsync) == !video.vsync) on_vsync_edge();
}

void Bench::on_vsync_edge() {
  if (std::exchange(vsync_is_idle_, false) && regular_frames_ == 0) before_first_frame();
}

void Bench::lose(const std::string& trouble) {
  note_trouble(trouble);
  start_again();
}

void Bench::start_again() {
  if (has_picture() || has_ended_) return;
  monitor_ = model::Monitor(model::VsyncPhase::any, weaves_);
  signals_ = {};
  vsync_.reset();
  vsync_is_idle_ = true;
  regular_frames_ = 0;
}

void Bench::wait_until(sim::Time time) {
  if (has_picture()) return;
  not_before_ = time;
  regular_frames_ = 0;
}

void Bench::note_trouble(const std::string& trouble) {
  if (has_ended_) return;
  trouble_ = trouble;
  last_trouble_at_ = now();
  if (troubles_++ == 0) first_trouble_at_ = now();
  lost_picture_ = has_picture();
  has_ended_ = lost_picture_ || (troubles_ >= most_troubles &&
                                 now() - first_trouble_at_ > patience_ / troubled_share);
  if (!lost_picture_) regular_frames_ = 0;
}

void Bench::on_measurement() {
  const auto [timing, fault] = monitor_.take_measurement();
  if (fault) return note_trouble(*fault);
  if (regular_frames_ != 0 && *timing != timing_) {
    note_trouble("the timing changes from frame to frame" +
                 labelled("before", fmt::format("H {}; V {}", to_text(timing_.horizontal),
                                                to_text(timing_.vertical))) +
                 labelled("after", fmt::format("H {}; V {}", to_text(timing->horizontal),
                                               to_text(timing->vertical))));
  }
  if (has_ended_ || now() < not_before_) return;
  if (timing->interlaced == std::exchange(weaves_, timing->interlaced)) return take_frame(*timing);
  start_again();
}

void Bench::take_frame(const model::Timing& timing) {
  timing_ = timing;
  frame_period_ = now() - std::exchange(frame_ended_at_, now());
  if (++regular_frames_ == 1) {
    screen().frames.clear();
    on_first_frame();
  }
  const int wanted = options().skip + options().frames;
  if (regular_frames_ == options().skip + 1) first_frame_ = monitor_.frame();
  if (regular_frames_ > options().skip && regular_frames_ <= wanted)
    screen().add_frame(as_seen(monitor_.frame()));
  awaits_pixel_ = regular_frames_ == std::max(1, options().skip);
  press_buttons(regular_frames_ + 1);
  if (!has_picture()) return;
  set_activity("watching the picture");
  if (wanted > 2) announce(fmt::format("Frame {} of {}", regular_frames_, wanted));
  deadline_ = now() + patience_;
  has_ended_ = regular_frames_ >= wanted;
}

void Bench::warn(const std::string& key, Code code, const std::string& message,
                 const std::string& help) {
  screen().warnings.push_back(
      {design().config.file, key, code, message, help, "", Severity::warning});
}

std::string Bench::help_for_a_still_clock() const {
  if (!simulation().locked_at()) return "";  // the PLL's own reason follows
  return labelled(
             "help",
             R"(look at "ports", at "clocks", and at the levels in "inputs", which may hold it in reset)") +
         labelled("note",
                  "a pin is also still if an inner module declares it an input, which only "
                  "synthesis forgives");
}

std::string Bench::verdict() {
  if (!halt_.empty()) return halt_;
  const bool is_complete = has_picture() && has_ended_ && !lost_picture_;
  // Trouble that stopped long before the end was a start-up's.
  if (!lost_picture_ && (has_picture() || now() - last_trouble_at_ > patience_ / 2))
    trouble_.clear();
  if (has_picture()) {
    const double kilohertz =
        timing_.clocks_per_frame() * sim::megahertz_of(static_cast<double>(frame_period_)) * 1e3;
    screen().measured = mode_of(timing_, Frequency::hz(1000 * std::llround(kilohertz)));
  }
  const std::string unlocked = simulation().why_not_locked();
  const std::string fault = judge(is_complete ? screen().measured : std::nullopt);
  if (!is_complete) {
    return (has_picture() ? fmt::format("the picture is lost after {} frames: ", regular_frames_)
                          : "") +
           fault + (unlocked.empty() ? "" : labelled("cause", unlocked));
  }
  if (!fault.empty()) return fault;
  if (!unlocked.empty()) {
    warn("/source", Code::odd_pll, unlocked,
         "the picture does not need it; mend it if anything else does");
  }
  for (const std::string& remark : simulation().beyond_ratings())
    screen().warnings.push_back(tx::pll_warning(design().config, remark));
  if (const std::string race = simulation().reset_race(); !race.empty()) {
    warn("/source", Code::lane_skew, race,
         "most starts are good; to be sure of all, stop that clock while the reset ends");
  }
  const auto pixels = as_seen(first_frame_).pixels;
  if (std::ranges::count(pixels, pixels.front()) == std::ssize(pixels))
    screen().warnings.push_back(tx::one_colour_warning(design().config, pixels.front()));
  return judge_timing(design(), *screen().measured, screen().warnings);
}

void Bench::conclude() {
  const std::string fault = verdict();
  if (!has_picture()) screen().frames.clear();
  for (Diagnostic& warning : screen().warnings) warning.severity = Severity::warning;
  const bool at_trouble = !trouble_.empty();
  outcome_.worth_a_look = at_trouble                       ? last_trouble_at_
                          : has_picture() && halt_.empty() ? first_pixel_at()
                                                           : now();
  if (!fault.empty()) {
    outcome_.mismatch =
        headline_of(setup(), fault) + circumstances_of(*this, "", outcome_.worth_a_look);
    return;
  }
  screen().animate(screen().measured->refresh_hz());
  outcome_.played = fmt::format("{} frame{} of {}", options().frames,
                                options().frames == 1 ? "" : "s", screen().measured->name);
}

}  // namespace tfpgen::check::whole
