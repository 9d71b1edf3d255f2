#include "check/check.hpp"

#include <fmt/core.h>

#include <future>
#include <map>
#include <mutex>
#include <set>

#include "check/exercise.hpp"
#include "check/hidden_source.hpp"
#include "check/mismatch.hpp"
#include "check/picture.hpp"
#include "sim/compile.hpp"
#include "support/diagnostic.hpp"
#include "support/text.hpp"

namespace tfpgen::check {
namespace {

constexpr int kMostFrames = 10000;
constexpr int kMostSkewPs = 20000;

// One simulation from power-up.
struct Job {
  Role role;
  std::function<std::string(Bench&, Screen&)> play;
  int host_skew_ps = 0;
};

struct Outcome {
  std::string played;
  std::optional<std::string> mismatch;
  Screen screen;
  std::uint64_t clocks_compared = 0;
  int latency = 0;
  sim::Time worth_a_look = 0;  // the mismatch, or else the first pixel
};

bool top_only(const plan::Design& design, const Options& options) {
  return design.config.board && options.level != Level::rtl;
}

std::string report(Bench& bench, const std::string& what) {
  std::string text = fmt::format("{}: error[mismatch]: {}\n",
                                 bench.design().module(role_name(bench.role())), what);
  if (const int skew = bench.host_skew_ps(); skew != 0) {
    text += fmt::format("  note: the host's data is {} ps {}, and the DK code is {}\n",
                        std::abs(skew), skew > 0 ? "late" : "early", bench.chip().deskew_code());
  }
  const sim::Time when = bench.first_wrong_at().value_or(bench.now());
  return text + fmt::format("  while: {}, {} us after power-up, with seed {}\n", bench.activity(),
                            decimal(sim::microseconds_of(when), 3), bench.options().seed);
}

Outcome simulate(const Job& job, const Setup& setup) {
  Outcome outcome;
  std::optional<Bench> bench;
  std::optional<std::string> fault;
  try {
    outcome.played = job.play(bench.emplace(setup), outcome.screen);
  } catch (const Mismatch& mismatch) {
    fault = mismatch.what();
  } catch (const sim::Halted& halted) {
    fault = "the simulation cannot go on: " + printable(halted.what());
    if (!bench) {
      outcome.mismatch = fmt::format("{}: error[mismatch]: {}\n",
                                     setup.design.module(role_name(setup.role)), *fault);
      return outcome;
    }
  } catch (const TraceComplete&) {
    return outcome;
  }
  // A wrong symbol that was still being explained came before whatever ended the run.
  Comparator& comparator = bench->comparator();
  const bool unexplained = comparator.failing() && !comparator.fault();
  comparator.conclude();
  if (unexplained || !fault) fault = comparator.fault();

  if (fault) outcome.mismatch = report(*bench, *fault);
  outcome.clocks_compared = comparator.compared();
  outcome.latency = bench->latency();
  outcome.worth_a_look =
      fault ? bench->first_wrong_at().value_or(bench->now()) : bench->first_pixel_at();
  return outcome;
}

class Check {
 public:
  Check(const plan::Design& design, const Options& options)
      : design_(design), options_(options), card_(test_card(design.config)) {
    if (options.image) {
      image_ = image::fitted(image::read_png(*options.image), card_.width, card_.height);
    }
    if (options.i2c_script) script_ = read_script(*options.i2c_script);
    if (top_only(design, options)) {
      add_picture(Role::top, image_ ? *image_ : card_);
      return;
    }
    const Role inner = design.config.board ? Role::tx : Role::core;
    jobs_.push_back({inner, [](Bench& bench, Screen&) { return exercise(bench); }});
    if (inner == Role::core || image_ || script_) add_picture(inner, image_ ? *image_ : card_);
    if (inner == Role::tx) add_picture(Role::top, card_);
  }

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
  void add_picture(Role role, const image::Image& picture) {
    jobs_.push_back({role,
                     [this, &picture](Bench& bench, Screen& screen) {
                       return show_picture(bench, picture, script_ ? &*script_ : nullptr, screen);
                     },
                     options_.host_skew_ps});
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
    return simulate(job, {design_, options_, job.role, compiled, job.host_skew_ps, trace});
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
      const bool has_users_stimulus = role == jobs_.front().role;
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
  std::vector<Job> jobs_;
  std::map<Role, sim::Source> sources_;
  std::mutex progress_mutex_;
  std::set<std::string> told_;
};

void validate_settings(const plan::Design& design, const Options& options) {
  const config::Config& config = design.config;
  const auto refuse = [&](const std::string& message, const std::string& help) {
    fail({config.file, "", "bad-option", message, help});
  };
  if (options.frames < 1 || options.frames > kMostFrames) {
    refuse(fmt::format("{} frames cannot be checked", options.frames),
           fmt::format("ask for 1 to {}", kMostFrames));
  }
  if (options.host_skew_ps < -kMostSkewPs || options.host_skew_ps > kMostSkewPs) {
    refuse(fmt::format("a host's skew of {} ps is out of range", options.host_skew_ps),
           fmt::format("give -{0} to {0}", kMostSkewPs));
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
  Result result = Check(design, options).run();
  if (options.gates && design.user && !result.mismatch) compare_with_rtl(design, options, result);
  return result;
}

}  // namespace tfpgen::check
