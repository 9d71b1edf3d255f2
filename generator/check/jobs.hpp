#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "check/simulate.hpp"

namespace tfpgen::check {

// One simulation of a check.
struct Job {
  Role role;
  std::function<Outcome(const Setup&)> simulate;
  bool is_picture = false;  // as in Setup
  // Of the jobs that have them, the last one's are the result's.
  bool gives_reads = true;
  bool gives_frames = true;
};

template <typename Bench>
Job job_on(Role role, std::function<std::string(Bench&, Screen&)> play) {
  return {role, [play](const Setup& setup) { return simulate<Bench>(play, setup); }};
}

struct Findings {
  Result result;
  std::optional<Recording> recording;  // if a job made one
};

// Compiles and simulates them side by side. The first one's mismatch is the result's.
Findings run_jobs(const plan::Design& design, const Options& options, const std::vector<Job>& jobs);

}  // namespace tfpgen::check
