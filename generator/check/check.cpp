#include "check/check.hpp"

#include <fmt/core.h>

#include <future>
#include <map>
#include <mutex>
#include <set>

#include "check/exercise.hpp"
#include "check/hidden_source.hpp"
#include "check/receiver/exercise.hpp"
#include "check/receiver/replay.hpp"
#include "check/simulate.hpp"
#include "sim/compile.hpp"
#include "support/diagnostic.hpp"
#include "support/text.hpp"

namespace tfpgen::check {
namespace {

constexpr int kMostFrames = 10000;
constexpr int kMostSkewPs = 20000;
constexpr int kMostJitterPs = 10000;

struct Job {
  Role role;
  std::function<Outcome(const Setup&)> simulate;
  int host_skew_ps = 0;
};

bool top_only(const plan::Design& design, const Options& options) {
  return design.config.board && options.level != Level::rtl;
}

class Check {
 public:
  Check(const plan::Design& design, const Options& options)
      : design_(design), options_(options), card_(test_card(design.config)) {
    if (options.image) {
      image_ = image::fitted(image::read_png(*options.image), card_.width, card_.height);
    }
    if (options.i2c_script) script_ = read_script(*options.i2c_script);
  }

  void add_whole_check() {
    const config::Config& config = design_.config;
    if (config.is_receiver()) {
      if (!top_only(design_, options_)) {
        add_receiver(config.board ? Role::rx : Role::core,
                     [](rx::Bench& bench, Screen&) { return rx::exercise(bench); });
      }
      return add_replay(rx::record(config, picture()));
    }
    if (top_only(design_, options_)) return add_picture(Role::top, picture());
    const Role inner = config.board ? Role::tx : Role::core;
    add_transmitter(inner, [](Bench& bench, Screen&) { return exercise(bench); });
    if (inner == Role::core || image_ || script_) add_picture(inner, picture());
    if (inner == Role::tx) add_picture(Role::top, card_);
  }

  // Of a transmitter's pins; see recording().
  void add_recording() {
    const bool own_source = design_.config.source != config::Source::pins;
    const Role outer = image_ && own_source ? Role::tx : Role::top;
    add_transmitter(design_.config.board ? outer : Role::core,
                    [this](Bench& bench, Screen& screen) {
                      screen.recording.emplace();
                      return show_picture(bench, picture(), nullptr, screen);
                    });
  }

  void add_replay(Recording recording) {
    recording_ = std::move(recording);
    add_receiver(design_.config.board ? Role::top : Role::core,
                 [this](rx::Bench& bench, Screen& screen) {
                   return rx::show_recording(bench, recording_, screen);
                 });
  }

  Recording& recording() { return recording_; }

  Result run() {
    // Unreadable sources fail here, before any thread starts.
    for (const Job& job : jobs_) {
      if (!sources_.contains(job.role)) sources_[job.role] = source_of(design_, options_, job.role);
    }
    std::vector<std::future<Outcome>> running;
    running.reserve(jobs_.size());
    for (const Job& job : jobs_) {
      running.push_back(std::async(std::launch::async, [&] { return perform(job, std::nullopt); }));
    }
    std::vector<Outcome> outcomes;
    outcomes.reserve(running.size());
    for (auto& one : running) outcomes.push_back(one.get());
    return gather(outcomes);
  }

 private:
  [[nodiscard]] const image::Image& picture() const { return image_ ? *image_ : card_; }

  void add_transmitter(Role role, const Scenario<Bench>& play, int host_skew_ps = 0) {
    jobs_.push_back(
        {role, [play](const Setup& setup) { return simulate(play, setup); }, host_skew_ps});
  }

  void add_receiver(Role role, const Scenario<rx::Bench>& play) {
    jobs_.push_back({role, [play](const Setup& setup) { return simulate(play, setup); }});
  }

  void add_picture(Role role, const image::Image& picture) {
    add_transmitter(
        role,
        [this, &picture](Bench& bench, Screen& screen) {
          return show_picture(bench, picture, script_ ? &*script_ : nullptr, screen);
        },
        options_.host_skew_ps);
  }

  void tell(std::string_view step) {
    const std::lock_guard lock(progress_mutex_);
    if (told_.emplace(step).second) options_.progress(step);
  }

  Outcome perform(const Job& job, const std::optional<TraceWindow>& trace) {
    sim::Source source = sources_.at(job.role);
    source.trace = trace.has_value();
    const fs::path compiled =
        sim::compile(source, options_.log_folder, [this](std::string_view step) { tell(step); });
    tell((trace ? "Tracing " : "Simulating ") + source.top);
    return job.simulate({design_, options_, job.role, compiled, job.host_skew_ps, trace});
  }

  // Runs are deterministic, so the same one again reaches the same moment.
  File trace(const Job& job, const Outcome& outcome) {
    const TemporaryFolder folder;
    const sim::Time clock = sim::period_of(design_.pixel_clock().in_hz());
    // An I2C fault needs the byte that led to it.
    const bool slow = outcome.mismatch && design_.config.has_i2c();
    const sim::Time before = 128 * clock + (slow ? 30 * sim::kMicrosecond : 0);
    const TraceWindow window{folder.path() / "trace.vcd",
                             std::max<sim::Time>(0, outcome.worth_a_look - before),
                             outcome.worth_a_look + 64 * clock};
    // The waves are complete once the simulation is gone.
    perform(job, window);
    return {"trace.vcd", read_file_if_present(window.file).value_or("")};
  }

  Result gather(std::vector<Outcome>& outcomes) {
    Result result;
    std::size_t traced = 0;
    for (std::size_t index = 0; index < outcomes.size(); ++index) {
      Outcome& outcome = outcomes[index];
      const Role role = jobs_[index].role;
      if (outcome.mismatch && !result.mismatch) {
        result.mismatch = outcome.mismatch;
        traced = index;
      }
      if (index == 0 || role != jobs_[index - 1].role) {
        result.runs.push_back({design_.module(role_name(role))});
      }
      Run& run = result.runs.back();
      run.summary +=
          (run.summary.empty() ? "" : "; ") + (outcome.mismatch ? "a mismatch" : outcome.played);
      run.symbols_compared += model::kDataLanes * outcome.clocks_compared;
      if (role != Role::top) run.latency = std::max(run.latency, outcome.latency);

      Screen& screen = outcome.screen;
      if (screen.warning) result.warnings.push_back(*screen.warning);
      if (screen.recording) recording_ = std::move(*screen.recording);
      const bool has_users_stimulus = role == jobs_.front().role || design_.config.is_receiver();
      if (has_users_stimulus && script_) result.i2c_reads = screen.script.reads;
      if (!has_users_stimulus && image_) continue;
      if (screen.measured) result.measured = screen.measured;
      if (!screen.frames.empty()) result.files = std::move(screen.frames);
    }
    if (options_.trace) result.files.push_back(trace(jobs_[traced], outcomes[traced]));
    return result;
  }

  const plan::Design& design_;
  const Options& options_;
  image::Image card_;
  std::optional<image::Image> image_;
  std::optional<model::I2cScript> script_;
  Recording recording_;
  std::vector<Job> jobs_;
  std::map<Role, sim::Source> sources_;
  std::mutex progress_mutex_;
  std::set<std::string> told_;
};

void validate_settings(const plan::Design& design, const Options& options) {
  const config::Config& config = design.config;
  const auto refuse = [&](const std::string& message, const std::string& help) {
    fail({config.file, "", Code::bad_option, message, help});
  };
  if (options.frames < 1 || options.frames > kMostFrames) {
    refuse(fmt::format("{} frames cannot be checked", options.frames),
           fmt::format("ask for 1 to {}", kMostFrames));
  }
  if (options.host_skew_ps < -kMostSkewPs || options.host_skew_ps > kMostSkewPs) {
    refuse(fmt::format("a host's skew of {} ps is out of range", options.host_skew_ps),
           fmt::format("give -{0} to {0}", kMostSkewPs));
  }
  if (options.jitter_ps && !(config.is_receiver() && config.board)) {
    refuse("jitter goes on a receiver's serial pins, and this design has none",
           config.is_receiver() ? R"(add a "board" with a DVI input)" : "leave out --jitter");
  }
  if (options.jitter_ps && (*options.jitter_ps < 0 || *options.jitter_ps > kMostJitterPs)) {
    refuse(fmt::format("a jitter of {} ps is out of range", *options.jitter_ps),
           fmt::format("give 0 to {}", kMostJitterPs));
  }
  if (config.is_receiver()) {
    if (options.host_skew_ps != 0) {
      refuse("a receiver has no host whose data could be late",
             "leave out --skew; every check skews the lanes");
    }
    if (options.i2c_script) refuse("a receiver has no I2C registers", "leave out --i2c");
    return;
  }
  if (options.host_skew_ps != 0 && config.board && config.source != config::Source::pins) {
    refuse("a host's skew means nothing with an on-chip source", R"(set "source": "pins")");
  }
  if (options.i2c_script && !config.has_i2c()) {
    refuse("an I2C script needs a core with I2C, and this one has straps",
           R"(set "control": "i2c" or "pins")");
  }
  if (!top_only(design, options)) return;
  const std::string whole =
      fmt::format("the {} of {}", level_name(options.level), design.module("top"));
  if (options.image && config.source != config::Source::pins) {
    refuse(whole + " has no pins that could take --image", "use --level rtl");
  }
}

}  // namespace

const char* level_name(Level level) {
  if (level == Level::rtl) return "rtl";
  return level == Level::netlist ? "netlist" : "bitstream";
}

void validate_options(const plan::Design& design, const Options& options) {
  validate_settings(design, options);
  if (options.image) image::read_png(*options.image);
  if (options.i2c_script) read_script(*options.i2c_script);
}

Result run_check(const plan::Design& design, const Options& options) {
  validate_settings(design, options);
  Check check(design, options);
  check.add_whole_check();
  Result result = check.run();
  if (options.gates && design.user && !result.mismatch) compare_with_rtl(design, options, result);
  return result;
}

void validate_link(const LinkEnd& transmitter, const LinkEnd& receiver) {
  const config::Config& from = transmitter.design.config;
  const config::Config& to = receiver.design.config;
  if (from.is_receiver() || !to.is_receiver()) {
    const config::Config& wrong = from.is_receiver() ? from : to;
    fail({wrong.file, "/part", Code::bad_link,
          fmt::format("the {} is not a {}", wrong.part.name,
                      from.is_receiver() ? "transmitter" : "receiver"),
          "name the transmitter first: --link TX.json RX.json"});
  }
  const Frequency clock = transmitter.design.pixel_clock();
  if (const auto& clocking = receiver.design.clocking) {
    if (clock < clocking->band->low || clock > clocking->band->high) {
      fail({to.file, "/mode", Code::bad_link,
            fmt::format("the transmitter's pixel clock is {}, and the receiver follows {} to {}",
                        clock.text(), clocking->band->low.text(), clocking->band->high.text()),
            "give both configs the same mode"});
    }
  }
  validate_options(transmitter.design, transmitter.options);
  validate_options(receiver.design, receiver.options);
}

Result run_link(const LinkEnd& transmitter, const LinkEnd& receiver) {
  validate_link(transmitter, receiver);
  Check sending(transmitter.design, transmitter.options);
  sending.add_recording();
  Result sent = sending.run();
  if (sent.mismatch) return sent;
  Check receiving(receiver.design, receiver.options);
  receiving.add_replay(std::move(sending.recording()));
  Result result = receiving.run();
  result.warnings = std::move(sent.warnings);
  result.runs.insert(result.runs.begin(), sent.runs.begin(), sent.runs.end());
  return result;
}

}  // namespace tfpgen::check
