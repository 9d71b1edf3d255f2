#include "check/jobs.hpp"

#include <future>
#include <map>
#include <mutex>
#include <set>

#include "sim/compile.hpp"

namespace tfpgen::check {
namespace {

class Runner {
 public:
  Runner(const plan::Design& design, const Options& options, const std::vector<Job>& jobs)
      : design_(design), options_(options), jobs_(jobs) {}

  Findings run() {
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
    return job.simulate({design_, options_, job.role, compiled,
                         job.is_picture ? options_.host_skew_ps : 0, trace, job.is_picture});
  }

  // Runs are deterministic, so the same one again reaches the same moment.
  File trace(const Job& job, const Outcome& outcome) {
    const TemporaryFolder folder;
    const sim::Time clock = sim::period_of(design_.pixel_clock().in_hz());
    // An I2C fault needs the byte that led to it.
    const bool slow = outcome.mismatch && design_.config.has_i2c();
    const sim::Time before = 128 * clock + (slow ? 30 * sim::microsecond : 0);
    const TraceWindow window{folder.path() / "trace.vcd",
                             std::max<sim::Time>(0, outcome.worth_a_look - before),
                             outcome.worth_a_look + 64 * clock};
    // The waves are complete once the simulation is gone.
    perform(job, window);
    return {"trace.vcd", read_file_if_present(window.file).value_or("")};
  }

  Findings gather(std::vector<Outcome>& outcomes) {
    Findings findings;
    Result& result = findings.result;
    std::size_t traced = 0;
    for (std::size_t index = 0; index < outcomes.size(); ++index) {
      Outcome& outcome = outcomes[index];
      const Role role = jobs_[index].role;
      if (outcome.mismatch && !result.mismatch) {
        result.mismatch = outcome.mismatch;
        result.mismatch_is_in_picture = jobs_[index].is_picture;
        traced = index;
      }
      if (index == 0 || role != jobs_[index - 1].role) {
        result.runs.push_back({module_name(design_, role)});
      }
      ModuleResult& run = result.runs.back();
      run.summary +=
          (run.summary.empty() ? "" : "; ") + (outcome.mismatch ? "a mismatch" : outcome.played);
      run.symbols_compared += model::data_lanes * outcome.clocks_compared;
      if (role != Role::top) run.latency = std::max(run.latency, outcome.latency);

      Screen& screen = outcome.screen;
      for (const Diagnostic& warning : screen.warnings) {
        if (std::ranges::count(result.warnings, warning.message, &Diagnostic::message) == 0)
          result.warnings.push_back(warning);
      }
      if (screen.recording) findings.recording = std::move(screen.recording);
      if (jobs_[index].gives_reads) result.i2c_reads = screen.i2c_reads;
      if (!jobs_[index].gives_frames) continue;
      if (screen.measured) result.measured = screen.measured;
      if (!screen.frames.empty()) result.files = std::move(screen.frames);
      if (screen.animation) result.files.push_back(std::move(*screen.animation));
      if (screen.sound) result.files.push_back(std::move(*screen.sound));
      if (screen.hdmi) result.hdmi = std::move(screen.hdmi);
    }
    if (options_.trace) result.files.push_back(trace(jobs_[traced], outcomes[traced]));
    return findings;
  }

  const plan::Design& design_;
  const Options& options_;
  const std::vector<Job>& jobs_;
  std::map<Role, sim::Source> sources_;
  std::mutex progress_mutex_;
  std::set<std::string> told_;
};

}  // namespace

Findings run_jobs(const plan::Design& design, const Options& options,
                  const std::vector<Job>& jobs) {
  return Runner(design, options, jobs).run();
}

}  // namespace tfpgen::check
