#include "check/simulate.hpp"

#include <fmt/core.h>

#include "support/text.hpp"

namespace tfpgen::check {

std::string headline_of(const Setup& setup, const std::string& fault) {
  return fmt::format("{}: error[mismatch]: {}\n", module_name(setup.design, setup.role), fault);
}

std::string circumstances_of(const Run& run, const std::string& note, sim::Time when) {
  return (note.empty() ? "" : "  note: " + note + "\n") +
         fmt::format("  while: {}, {} us after power-up, with seed {}\n", run.activity(),
                     decimal(sim::microseconds_of(when), 3), run.options().seed);
}

std::string fault_of(const sim::Halted& halted) {
  return "the simulation cannot go on: " + printable(halted.what());
}

}  // namespace tfpgen::check
