#include "check/receiver/side.hpp"

#include <fmt/core.h>

#include <memory>

#include "check/receiver/replay.hpp"
#include "check/receiver/stimulus.hpp"

namespace tfpgen::check::rx {
namespace {

constexpr int most_jitter_ps = 10000;

void validate(const plan::Design& design, const Options& options) {
  if (options.jitter_ps && !design.config.board)
    refuse_jitter(design, R"(add a "board" with a DVI input)");
  if (options.jitter_ps && (*options.jitter_ps < 0 || *options.jitter_ps > most_jitter_ps)) {
    refuse_option(design, fmt::format("a jitter of {} ps is out of range", *options.jitter_ps),
                  fmt::format("give 0 to {}", most_jitter_ps));
  }
  if (options.host_skew_ps != 0) {
    refuse_option(design, "a receiver has no host whose data could be late",
                  "leave out --skew; every check skews the lanes");
  }
  if (options.i2c_script)
    refuse_option(design, "a receiver has no I2C registers", "leave out --i2c");
}

std::vector<Job> jobs(const plan::Design& design, const Options& options,
                      const Material& material) {
  const Job replay = replay_job(design, record(design.config, material.picture()));
  if (top_only(design, options)) return {replay};
  const Role inner = design.config.board ? Role::rx : Role::core;
  return {job_on<Bench>(inner, [](Bench& bench, Screen&) { return play_stimulus(bench); }), replay};
}

}  // namespace

const Side side{validate, jobs};

Job replay_job(const plan::Design& design, Recording recording) {
  const auto shared = std::make_shared<const Recording>(std::move(recording));
  return job_on<Bench>(
      design.config.board ? Role::top : Role::core,
      [shared](Bench& bench, Screen& screen) { return show_recording(bench, *shared, screen); });
}

}  // namespace tfpgen::check::rx
