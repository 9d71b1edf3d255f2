// One simulation from power-up, with whatever ended it put into words.
#pragma once

#include <optional>
#include <string>

#include "check/run.hpp"
#include "check/screen.hpp"

namespace tfpgen::check {

struct Outcome {
  std::string played;
  std::optional<std::string> mismatch;
  Screen screen;
  std::uint64_t clocks_compared = 0;
  int latency = 0;
  sim::Time worth_a_look = 0;  // the mismatch, or else the first pixel
};

// A mismatch's first line, and the lines that follow it.
std::string headline_of(const Setup& setup, const std::string& fault);
std::string circumstances_of(const Run& run, const std::string& note, sim::Time when);

std::string fault_of(const sim::Halted& halted);

// `play` takes the bench and the screen, and returns what was played, in a few words.
template <typename Bench, typename Scenario>
Outcome simulate(const Scenario& play, const Setup& setup) {
  Outcome outcome;
  std::optional<Bench> bench;
  std::optional<std::string> fault;
  try {
    outcome.played = play(bench.emplace(setup), outcome.screen);
  } catch (const Mismatch& mismatch) {
    fault = mismatch.what();
  } catch (const sim::Halted& halted) {
    fault = fault_of(halted);
  } catch (const TraceComplete&) {
    return outcome;
  }
  if (!bench) {
    outcome.mismatch = headline_of(setup, *fault);
    return outcome;
  }
  // A wrong symbol that was still being explained came before whatever ended the run.
  auto& comparator = bench->comparator();
  const bool unexplained = comparator.failing() && !comparator.fault();
  comparator.conclude();
  if (unexplained || !fault) fault = comparator.fault();

  outcome.clocks_compared = comparator.compared();
  outcome.latency = bench->latency();
  outcome.worth_a_look =
      fault ? bench->first_wrong_at().value_or(bench->now()) : bench->first_pixel_at();
  if (fault) {
    outcome.mismatch =
        headline_of(setup, *fault) + circumstances_of(*bench, bench->note(), outcome.worth_a_look);
  }
  return outcome;
}

}  // namespace tfpgen::check
