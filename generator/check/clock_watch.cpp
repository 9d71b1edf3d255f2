#include "check/clock_watch.hpp"

#include <fmt/core.h>

#include "support/text.hpp"

namespace tfpgen::check {

std::string ns_text(sim::Time time) {
  return decimal(sim::microseconds_of(time) * 1000, 2) + " ns";
}

std::string ClockWatch::unsteadiness() const {
  return fmt::format("is no steady clock: it rises after {} and then after {}", ns_text(before_),
                     ns_text(period_));
}

std::string ClockWatch::stillness(sim::Time now) const {
  if (now - last_rise_ < sim::millisecond / 10) return "";
  if (!is_steady()) return "does not toggle";
  return fmt::format("stopped {} us after power-up", decimal(sim::microseconds_of(last_rise_), 3));
}

}  // namespace tfpgen::check
