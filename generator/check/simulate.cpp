#include "check/simulate.hpp"

#include <fmt/core.h>

#include "check/mismatch.hpp"
#include "support/text.hpp"

namespace tfpgen::check {
namespace {

std::string note_on(Bench& bench) {
  const int skew = bench.host_skew_ps();
  if (skew == 0) return "";
  return fmt::format("the host's data is {} ps {}, and the DK code is {}", std::abs(skew),
                     skew > 0 ? "late" : "early", bench.chip().deskew_code());
}

std::string note_on(rx::Bench& bench) { return bench.cable().describe(); }

template <typename AnyBench>
Outcome simulate_on(const Scenario<AnyBench>& play, const Setup& setup) {
  const auto headline = [&](const std::string& what) {
    return fmt::format("{}: error[mismatch]: {}\n", setup.design.module(role_name(setup.role)),
                       what);
  };
  Outcome outcome;
  std::optional<AnyBench> bench;
  std::optional<std::string> fault;
  try {
    outcome.played = play(bench.emplace(setup), outcome.screen);
  } catch (const Mismatch& mismatch) {
    fault = mismatch.what();
  } catch (const sim::Halted& halted) {
    fault = "the simulation cannot go on: " + printable(halted.what());
  } catch (const TraceComplete&) {
    return outcome;
  }
  if (!bench) {
    outcome.mismatch = headline(*fault);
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
  if (!fault) return outcome;
  const std::string note = note_on(*bench);
  outcome.mismatch =
      headline(*fault) + (note.empty() ? "" : "  note: " + note + "\n") +
      fmt::format("  while: {}, {} us after power-up, with seed {}\n", bench->activity(),
                  decimal(sim::microseconds_of(outcome.worth_a_look), 3), setup.options.seed);
  return outcome;
}

}  // namespace

Outcome simulate(const Scenario<Bench>& play, const Setup& setup) {
  return simulate_on(play, setup);
}

Outcome simulate(const Scenario<rx::Bench>& play, const Setup& setup) {
  return simulate_on(play, setup);
}

}  // namespace tfpgen::check
