#include "check/picture.hpp"

#include <fmt/core.h>

#include "check/card_follower.hpp"
#include "check/hidden_source.hpp"
#include "check/mismatch.hpp"
#include "check/reference.hpp"
#include "model/monitor.hpp"
#include "support/text.hpp"

namespace tfpgen::check {
namespace {

constexpr std::size_t kMostNotes = 3;

void rest_board_inputs(Bench& bench) {
  const auto& reset = bench.design().config.board->reset;
  if (std::uint32_t* pin = bench.pin("reset_button")) *pin = reset->active_low ? 1 : 0;
  std::uint32_t* buttons = bench.pin("buttons");
  for (std::size_t index = 0; buttons != nullptr && index < bench.design().buttons.size();
       ++index) {
    if (bench.design().buttons[index].active_low) *buttons |= 1U << index;
  }
}

void press_reset(Bench& bench) {
  std::uint32_t* button = bench.pin("reset_button");
  if (button == nullptr) return;
  bench.set_activity("pressing the reset button");
  bench.begin_outage();
  *button ^= 1;
  bench.run_for(sim::kMicrosecond);
  bench.confirm_status();
}

std::string axis_difference(const char* name, const char* sync, const model::Axis& seen,
                            const model::Axis& wanted) {
  if (seen == wanted) return "";
  std::string what = fmt::format("the {} porches or sync width differ", name);
  if (seen.total() != wanted.total()) {
    what = fmt::format("the {} total is {}, not {}", name, seen.total(), wanted.total());
  } else if (seen.active != wanted.active) {
    what = fmt::format("the {} active size is {}, not {}", name, seen.active, wanted.active);
  } else if (seen.sync_positive != wanted.sync_positive) {
    what = fmt::format("{} has the wrong polarity", sync);
  }
  return fmt::format("the timing is not the mode's: {}\n  measured: {}\n  mode: {}", what,
                     model::to_text(seen), model::to_text(wanted));
}

class Viewer {
 public:
  Viewer(Bench& bench, const image::Image& picture, Screen& screen)
      : bench_(bench),
        config_(bench.design().config),
        sent_(as_sent(picture, config_)),
        picture_(as_shown(sent_, config_)),
        screen_(screen),
        timing_(timing_of(config_.mode)),
        own_source_(bench.role() == Role::top && !bench.host_has_clock()),
        own_card_(own_source_ && config_.source == config::Source::pattern),
        monitor_(own_source_ && !own_card_ ? model::VsyncPhase::any : model::VsyncPhase::with_hsync,
                 timing_.interlaced) {}
  ~Viewer() { bench_.intercept_symbols({}); }
  Viewer(const Viewer&) = delete;
  Viewer& operator=(const Viewer&) = delete;

  void bring_up(const model::I2cScript* script) {
    if (bench_.role() == Role::top) rest_board_inputs(bench_);
    if (own_card_ || hidden_source()) bench_.intercept_symbols([](const model::Symbols&) {});
    bench_.wait_until_ready();
    if (bench_.control().has_i2c()) {
      I2cHost host(bench_);
      bench_.set_activity("powering up the link over I2C");
      if (script == nullptr) {
        host.bring_up();
      } else {
        bench_.fix_host_format();
        send_picture(0);
        play_script(bench_, host, *script, screen_.script);
      }
      configured_ = host.bytes_moved() != 0;
    }
    reasons_ = why_no_picture(bench_.chip(), config_);
  }

  void watch() {
    bench_.set_activity("watching the picture");
    bench_.be_patient();
    if (!bench_.chip().tx_enable()) return;
    if (!own_source_) {
      // The monitor joins during this pause, when every write has landed.
      const int pause = bench_.chip().settings().landing_clocks + Comparator::kLatencies;
      const auto clocks =
          static_cast<int>(pause + bench_.system_clocks(256) / bench_.pixel_clocks(1));
      send_picture(2 * clocks);
      bench_.run_for(bench_.pixel_clocks(clocks));
    }
    if (own_card_) follower_.emplace(bench_, sent_, !configured_);
    if (hidden_source()) link_follower_.emplace(bench_);
    bench_.intercept_symbols([this](const model::Symbols& symbols) { see(symbols); });
    const int frames = bench_.options().frames;
    bench_.run_until(
        [&] { return frames_seen_ >= frames && (monitor_.timing() || monitor_.fault()); },
        bench_.pixel_clocks((frames + 2L) * timing_.clocks_per_frame() + 8192));
    bench_.comparator().conclude();
    if (monitor_.timing()) {
      screen_.measured =
          mode_of(*monitor_.timing(), Frequency::from_mhz(bench_.measured_hertz() / 1e6));
    }
  }

  // The most telling fault first.
  void judge() const {
    if (!reasons_.empty()) throw Mismatch(dark_screen());
    if (const auto& seen = monitor_.timing()) {
      const std::string text = timing_difference(*seen, timing_);
      if (!text.empty()) throw Mismatch(text + timing_help());
    }
    if (const auto& fault = bench_.comparator().fault()) throw Mismatch(*fault);
    if (monitor_.fault()) throw Mismatch("a monitor cannot follow the link: " + *monitor_.fault());
    if (frames_seen_ < bench_.options().frames || !monitor_.timing()) {
      const std::string why = bench_.why_no_symbols();
      throw Mismatch("a monitor gets no whole frame: " +
                     (why.empty() ? "there is no active video between two VSYNC pulses" : why));
    }
    if (!wrong_pixel_.empty()) throw Mismatch(wrong_pixel_);
    const auto pixels =
        static_cast<std::uint64_t>(bench_.options().frames) * picture_.pixels.size();
    if (bench_.comparator().active_pixels() < pixels) {
      throw Mismatch(fmt::format("only {} of {} pixels could be compared with the model",
                                 bench_.comparator().active_pixels(), pixels));
    }
  }

  // After judge(). The watch ended at a VSYNC, at least a frame after the one before.
  void trim_recording() {
    auto& [symbols, picture, mode, pixel_clock] = *screen_.recording;
    symbols.erase(symbols.begin(), symbols.end() - timing_.clocks_per_frame());
    picture = {monitor_.frame().width, monitor_.frame().height, monitor_.frame().pixels};
    mode = config_.mode;
    pixel_clock = Frequency::from_mhz(bench_.measured_hertz() / 1e6);
  }

 private:
  [[nodiscard]] bool hidden_source() const {
    return own_source_ && !own_card_ && bench_.options().gates;
  }

  [[nodiscard]] std::string timing_help() const {
    if (!own_source_ || own_card_ || config_.user_source.latency) return "";
    return "\n  help: change the timing in " + config_.user_source.top +
           R"(, or give the config's "mode" the measured one)";
  }

  void send_picture(int idle_clocks) {
    bench_.feed().play({timing_, Feed::Content::picture, &sent_, !config_.de_generator},
                       idle_clocks);
  }

  void see(const model::Symbols& symbols) {
    if (follower_) {
      follower_->see(symbols);
    } else if (link_follower_) {
      link_follower_->see(symbols);
    } else {
      bench_.compare(symbols);
    }
    monitor_.push(symbols);
    if (screen_.recording) screen_.recording->symbols.push_back(symbols);
    if (monitor_.frames() > frames_seen_) take_frame();
  }

  void take_frame() {
    if (++frames_seen_ > bench_.options().frames) return;
    const model::Frame& frame = monitor_.frame();
    const bool users = own_source_ && !own_card_;
    if (users || frames_seen_ == 1) {
      screen_.frames.push_back(
          {frames_seen_ == 1 ? "frame.png" : fmt::format("frame-{}.png", frames_seen_),
           image::encode_png({frame.width, frame.height, frame.pixels})});
    }
    if (users || !wrong_pixel_.empty()) return;
    wrong_pixel_ = picture_difference(frame, frames_seen_, picture_, "monitor");
  }

  [[nodiscard]] std::string dark_screen() const {
    std::string text = bench_.chip().tx_enable() ? "the screen does not show the host's picture"
                                                 : "the screen stays dark";
    for (const auto& reason : reasons_) {
      text += fmt::format("\n  cause: {}\n  help: {}", reason.text, reason.remedy);
    }
    const auto& notes = screen_.script.unanswered;
    for (std::size_t index = 0; index < std::min(notes.size(), kMostNotes); ++index) {
      text += "\n  note: " + notes[index];
    }
    return text;
  }

  Bench& bench_;
  const config::Config& config_;
  image::Image sent_;
  image::Image picture_;  // as it should come out
  Screen& screen_;
  model::Timing timing_;
  bool own_source_;
  bool own_card_;
  bool configured_ = false;
  std::vector<model::Reason> reasons_;
  std::optional<CardFollower> follower_;
  std::optional<LinkFollower> link_follower_;
  model::Monitor monitor_;
  int frames_seen_ = 0;
  std::string wrong_pixel_;
};

}  // namespace

std::string timing_difference(const model::Timing& seen, const model::Timing& wanted) {
  if (seen.interlaced != wanted.interlaced) {
    return fmt::format("the timing is not the mode's: the scan is {}",
                       seen.interlaced ? "interlaced" : "progressive");
  }
  const std::string across =
      axis_difference("horizontal", "HSYNC", seen.horizontal, wanted.horizontal);
  return across.empty() ? axis_difference("vertical", "VSYNC", seen.vertical, wanted.vertical)
                        : across;
}

std::string picture_difference(const model::Frame& frame, int number, const image::Image& picture,
                               const char* viewer) {
  if (frame.pixels == picture.pixels) return "";
  const auto [seen, sent] = std::ranges::mismatch(frame.pixels, picture.pixels);
  if (seen == frame.pixels.end() || sent == picture.pixels.end()) {
    return fmt::format("frame {} is {}x{}", number, frame.width, frame.height);
  }
  const auto index = sent - picture.pixels.begin();
  return fmt::format("frame {}, line {}, pixel {}: the {} shows {:06X} for {:06X}", number,
                     index / picture.width, index % picture.width, viewer, *seen, *sent);
}

image::Image test_card(const config::Config& config) {
  const auto [width, height] = picture_size(config);
  image::Image card{width, height, {}};
  card.pixels.reserve(static_cast<std::size_t>(card.width) * card.height);
  for (int y = 0; y < card.height; ++y) {
    for (int x = 0; x < card.width; ++x) {
      card.pixels.push_back(model::test_card(x, y, card.width, card.height));
    }
  }
  return card;
}

std::string show_picture(Bench& bench, const image::Image& picture, const model::I2cScript* script,
                         Screen& screen) {
  Viewer viewer(bench, picture, screen);
  viewer.bring_up(script);
  viewer.watch();
  viewer.judge();
  if (screen.recording) viewer.trim_recording();
  press_reset(bench);
  const int frames = bench.options().frames;
  return fmt::format("{} frame{} of {}", frames, frames == 1 ? "" : "s",
                     bench.design().config.mode.name);
}

}  // namespace tfpgen::check
