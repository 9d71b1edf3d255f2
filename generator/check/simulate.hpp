// One simulation from power-up, with whatever ended it put into words.
#pragma once

#include <functional>

#include "check/picture.hpp"
#include "check/receiver/bench.hpp"

namespace tfpgen::check {

// Returns what was played, in a few words.
template <typename AnyBench>
using Scenario = std::function<std::string(AnyBench&, Screen&)>;

struct Outcome {
  std::string played;
  std::optional<std::string> mismatch;
  Screen screen;
  std::uint64_t clocks_compared = 0;
  int latency = 0;
  sim::Time worth_a_look = 0;  // the mismatch, or else the first pixel
};

Outcome simulate(const Scenario<Bench>& play, const Setup& setup);
Outcome simulate(const Scenario<rx::Bench>& play, const Setup& setup);

}  // namespace tfpgen::check
