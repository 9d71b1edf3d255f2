#include "check/transmitter/picture.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "check/mismatch.hpp"
#include "check/reference.hpp"
#include "check/timing_text.hpp"
#include "check/transmitter/dump_verdict.hpp"
#include "check/transmitter/hdmi/scenarios.hpp"
#include "check/transmitter/host_timing.hpp"
#include "check/transmitter/script.hpp"
#include "check/transmitter/source/card_follower.hpp"
#include "check/transmitter/source/link_follower.hpp"
#include "check/transmitter/source/source_watch.hpp"
#include "model/link/monitor.hpp"
#include "support/text.hpp"

namespace tfpgen::check::tx {
namespace {

constexpr std::size_t most_notes = 3;

void press_reset(Bench& bench) {
  std::uint32_t* button = bench.pin("reset_button");
  if (button == nullptr) return;
  bench.set_activity("pressing the reset button");
  bench.begin_outage();
  *button ^= 1;
  bench.run_for(sim::microsecond);
  bench.confirm_status();
}

// So that the last `length` symbols can be played in a loop.
void end_outside_islands(std::vector<model::Symbols>& symbols, std::size_t length) {
  const auto is_idle = [&](std::size_t back) {
    return symbols[symbols.size() - back][1] == model::control_tokens[0] &&
           model::decode_control(symbols[symbols.size() - back][0]);
  };
  while (symbols.size() > length + 1 && !(is_idle(1) && is_idle(length + 1))) symbols.pop_back();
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
        monitor_(users_source() ? model::VsyncPhase::any : model::VsyncPhase::with_hsync,
                 timing_.interlaced) {}
  ~Viewer() { bench_.intercept_symbols({}); }
  Viewer(const Viewer&) = delete;
  Viewer& operator=(const Viewer&) = delete;

  void bring_up(const Script* script) {
    if (bench_.role() == Role::top) rest_buttons(bench_.simulation(), bench_.design());
    if (users_source()) bench_.press_buttons(0);
    if (asks_monitor()) plug_in_monitor(bench_, monitor_of(config_));
    if (own_card_ || hidden_source()) bench_.intercept_symbols([](const model::Symbols&) {});
    // A user's source may hold a PLL of its own in reset for as long as it has to start.
    const sim::Time to_start = bench_.pixel_clocks(bench_.options().start_clocks);
    bench_.wait_until_ready(users_source() ? std::max(longest_pll_lock, to_start)
                                           : longest_pll_lock);
    if (bench_.control().has_i2c()) {
      I2cHost host(bench_);
      bench_.set_activity("powering up the link over I2C");
      if (script == nullptr) {
        bench_.driver().bring_up(host);
        if (!config_.host_de) load_de_generator(host);
      } else {
        bench_.video_host().fix_format();
        send_picture(0);
        unanswered_ = play_script(bench_, host, *script, screen_.i2c_reads);
      }
      configured_ = host.bytes_moved() != 0;
    }
    verdict_ = judge_script(script != nullptr ? *script : Script{}, config_, bench_.driver());
    screen_.warnings = verdict_.doubts;
  }

  void watch() {
    bench_.set_activity("watching the picture");
    bench_.be_patient();
    bench_.comparator().stop_coverage();
    if (!bench_.chip().tx_enable()) return;
    if (bench_.hdmi() != nullptr) start_hdmi();
    int pause = 0;
    if (!own_source_) {
      // The monitor joins in the middle of twice this pause, when every write has landed.
      pause = bench_.chip().settings().landing_clocks + Comparator::latency_count +
              static_cast<int>(bench_.system_clocks(deskew_system_clocks) / bench_.pixel_clocks(1));
      send_picture(2 * pause);
      bench_.run_for(bench_.pixel_clocks(pause));
    }
    if (own_card_) follower_.emplace(bench_, sent_, !configured_ && !asks_monitor());
    if (hidden_source()) link_follower_.emplace(bench_);
    bench_.intercept_symbols([this](const model::Symbols& symbols) { see(symbols); });
    if (users_source()) {
      source_.emplace(bench_, monitor_, screen_).run();
    } else {
      const int frames = bench_.options().frames;
      bench_.run_until(
          [&] { return frames_seen_ >= frames && (monitor_.timing() || monitor_.fault()); },
          bench_.pixel_clocks(pause + (frames + 2L) * timing_.clocks_per_frame() + 8192));
    }
    watching_ = false;
    bench_.comparator().conclude();
    if (const auto& seen = source_ ? source_->timing() : monitor_.timing()) {
      screen_.measured = mode_of(*seen, Frequency::from_mhz(bench_.measured_hertz() / 1e6));
    }
  }

  // The most telling fault first. Returns a remark for the summary.
  std::string judge() {
    if (!verdict_.reasons.empty()) throw Mismatch(dark_screen());
    if ((bench_.comparator().fault() || frames_seen_ == 0) &&
        misses_routed_window(bench_.setup(), bench_.chip().deskew_steps())) {
      throw Mismatch("the host's data is not steady when the design samples it");
    }
    const std::string timing = source_             ? source_->fault()
                               : monitor_.timing() ? timing_mismatch(*monitor_.timing(), timing_)
                                                   : "";
    if (!timing.empty() && screen_.measured) throw Mismatch(timing);
    if (const auto& fault = bench_.comparator().fault()) throw Mismatch(*fault);
    if (bench_.hdmi() != nullptr && bench_.hdmi()->has_fault())
      throw Mismatch(*bench_.hdmi()->fault());
    if (const auto& fault = source_ ? monitor_.symbol_fault() : monitor_.fault()) {
      throw Mismatch("a monitor cannot follow the link: " + *fault);
    }
    if (!timing.empty()) throw Mismatch(timing);
    if (!source_ && (frames_seen_ < bench_.options().frames || !monitor_.timing())) {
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
    if (!source_) return "";
    append(screen_.warnings, source_->warnings());
    screen_.animate(screen_.measured ? screen_.measured->refresh_hz() : config_.mode.refresh_hz());
    return source_->remark();
  }

  // After judge(). Returns a remark for the summary.
  std::string judge_hdmi() {
    if (bench_.hdmi() == nullptr) return "";
    std::string remark =
        hear_out(bench_, screen_.measured.value_or(config_.mode), monitor_.frame(), screen_);
    if (asks_monitor()) unplug_monitor(bench_);
    return remark;
  }

  // After judge(). The watch ended at a VSYNC, at least a frame after the one before.
  void trim_recording() {
    auto& [symbols, picture, mode, pixel_clock] = *screen_.recording;
    const model::Timing sent = source_ ? source_->timing().value_or(timing_) : timing_;
    if (bench_.hdmi() != nullptr) end_outside_islands(symbols, sent.clocks_per_frame());
    symbols.erase(symbols.begin(), symbols.end() - sent.clocks_per_frame());
    picture = {monitor_.frame().width, monitor_.frame().height, monitor_.frame().pixels};
    mode = sent == timing_ ? config_.mode : mode_of(sent, config_.mode.pixel_clock);
    pixel_clock = Frequency::from_mhz(bench_.measured_hertz() / 1e6);
  }

 private:
  [[nodiscard]] bool users_source() const { return own_source_ && !own_card_; }
  [[nodiscard]] bool hidden_source() const { return users_source() && bench_.options().gates; }
  [[nodiscard]] bool asks_monitor() const { return config_.link == config::LinkKind::automatic; }

  void start_hdmi() {
    if (asks_monitor()) {
      if (!own_source_) send_picture(0);
      await_edid(bench_, monitor_of(config_));
      bench_.set_activity("watching the picture");
    }
    HdmiLink& link = *bench_.hdmi();
    if (link.is_limited())
      std::ranges::transform(picture_.pixels, picture_.pixels.begin(), model::to_limited_range);
    link.start_listening(configured_ || asks_monitor() || users_source());
  }

  void load_de_generator(I2cHost& host) {
    for (const auto& reason : bench_.driver().why_no_picture(configured_host(config_))) {
      if (reason.problem != model::Problem::no_de) continue;
      for (const auto& write : reason.writes) host.write(write.sub_address, {write.value});
    }
  }

  void send_picture(int idle_clocks) {
    bench_.feed().play(
        {timing_, Feed::Content::picture, &sent_, configured_host(config_).drives_de}, idle_clocks);
  }

  void see(const model::Symbols& symbols) {
    if (follower_) {
      follower_->see(symbols);
    } else if (link_follower_) {
      link_follower_->see(symbols);
    } else {
      bench_.compare(symbols);
    }
    if (!watching_) return;
    const HdmiLink* hdmi = bench_.hdmi();
    const model::Video& video = monitor_.push(hdmi != nullptr ? hdmi->as_dvi() : symbols);
    if (screen_.recording)
      screen_.recording->symbols.push_back(hdmi != nullptr ? hdmi->on_wire() : symbols);
    if (source_) return source_->see(video);
    if (monitor_.frames() > frames_seen_) take_frame();
  }

  void take_frame() {
    if (++frames_seen_ > bench_.options().frames) return;
    const model::Frame& frame = monitor_.frame();
    if (frames_seen_ == 1) screen_.add_frame(bench_.on_screen(frame));
    if (!wrong_pixel_.empty()) return;
    wrong_pixel_ = picture_difference(frame, frames_seen_, picture_, "monitor");
  }

  [[nodiscard]] std::string dark_screen() const {
    std::string text = bench_.chip().tx_enable() ? "the screen does not show the host's picture"
                                                 : "the screen stays dark";
    for (const auto& reason : verdict_.reasons) {
      text += fmt::format("\n  cause: {}\n  help: {}", reason.text, reason.remedy);
    }
    for (std::size_t index = 0; index < std::min(unanswered_.size(), most_notes); ++index) {
      text += "\n  note: " + unanswered_[index];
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
  bool watching_ = true;
  ScriptVerdict verdict_;
  std::vector<std::string> unanswered_;  // of the script's commands
  std::optional<CardFollower> follower_;
  std::optional<LinkFollower> link_follower_;
  model::Monitor monitor_;
  std::optional<SourceWatch> source_;
  int frames_seen_ = 0;
  std::string wrong_pixel_;
};

}  // namespace

std::string show_picture(Bench& bench, const image::Image& picture, const Script* script,
                         Screen& screen) {
  Viewer viewer(bench, picture, screen);
  viewer.bring_up(script);
  viewer.watch();
  std::string remark = viewer.judge();
  remark += viewer.judge_hdmi();
  if (screen.recording) viewer.trim_recording();
  press_reset(bench);
  const int frames = bench.options().frames;
  return fmt::format("{} frame{} of {}{}", frames, frames == 1 ? "" : "s",
                     bench.design().config.mode.name, remark);
}

}  // namespace tfpgen::check::tx
