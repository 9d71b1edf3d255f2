#include "sim/pll.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.hpp"

namespace tfpgen::sim {
namespace {

constexpr std::uint32_t reference_bit = 1, feedback_bit = 2, reset_bit = 4;  // of sim_pll_inputs
constexpr int dividers_shift = 8;                                            // likewise
constexpr std::uint32_t lock_bit = 16;                                       // of sim_pll_outputs
constexpr int ticks_per_vco_cycle = 8;
constexpr int run_on_cycles = 8;
constexpr Time slew_per_cycle = 20 * picosecond;

std::uint32_t constant(const Scope& cell, const std::string& name) {
  const auto found = cell.find(name);
  return found == cell.end() ? 0 : *found->second;
}

bool within(double megahertz, std::uint32_t range) {
  return megahertz >= (range & 0xFFFF) * (1 - 1e-6) && megahertz <= (range >> 16) * (1 + 1e-6);
}

std::string outside(const char* what, double megahertz, std::uint32_t range) {
  return fmt::format("its {} would run at {} MHz, outside {} to {} MHz", what,
                     decimal(megahertz, 3), range & 0xFFFF, range >> 16);
}

std::int64_t modulo(std::int64_t value, std::int64_t by) { return (value % by + by) % by; }

}  // namespace

Pll::Pll(const Scope& cell, std::uint64_t seed)
    : cell_(&cell),
      inputs_(cell.at("sim_pll_inputs")),
      pins_(cell.at("sim_pll_outputs")),
      wanted_lead_ps_(cell.contains("sim_feedback_delay_ps") ? cell.at("sim_feedback_delay_ps")
                                                             : nullptr),
      detector_range_(constant(cell, "sim_detector_mhz")),
      vco_range_(constant(cell, "sim_vco_mhz")),
      slowest_detector_mhz_(constant(cell, "sim_slowest_detector_khz") / 1e3),
      loop_divider_(constant(cell, "sim_loop_divider")),
      watched_(loop_divider_ == 0 ? ~feedback_bit : ~0U),
      random_(seed),
      keeps_lock_pin_(seed % 2 != 0) {
  read_dividers();
}

void Pll::read_dividers() {
  const Scope& cell = *cell_;
  input_divider_ = constant(cell, "sim_input_divider");
  feedback_divider_ = constant(cell, "sim_feedback_divider");
  outputs_.clear();
  for (int index = 0; index < 4; ++index) {
    const std::int64_t divider = constant(cell, fmt::format("sim_divider{}", index));
    if (divider == 0) continue;
    outputs_.push_back({1U << index, divider * ticks_per_vco_cycle / 2,
                        constant(cell, fmt::format("sim_phase{}", index))});
  }
}

void Pll::fire(Time now) {
  for (Output& output : outputs_) {
    if (output.due > now) continue;
    *pins_ ^= output.bit;
    output.tick += output.half_period;
    output.due = time_of(output.tick);
  }
  if (now >= deadline_) {
    if (state_ == State::locked) {
      lose_lock(now);
      if (keeps_lock_pin_) *pins_ |= lock_bit;
      keeps_lock_pin_ = !keeps_lock_pin_;
    } else {
      const std::uint32_t lock = *pins_ & lock_bit;
      stop(state_ == State::lost ? State::lost : State::measuring);
      *pins_ = lock;
    }
  }
  schedule();
}

void Pll::on_inputs(Time now) {
  const std::uint32_t rose = *inputs_ & ~seen_;
  const bool has_new_dividers = (*inputs_ ^ seen_) >> dividers_shift != 0;
  seen_ = *inputs_;
  if (has_new_dividers) {
    read_dividers();
    stop(state_ == State::reset ? State::reset : State::measuring);
    deadline_ = now;
    schedule();
  }
  if ((seen_ & reset_bit) != 0) {
    if (state_ == State::reset) return;
    stop(State::reset);
    has_seen_loop_ = false;
    deadline_ = now;  // so that the design sees the outputs fall
    return schedule();
  }
  if (state_ == State::reset) state_ = State::measuring;
  if ((rose & feedback_bit) != 0) {
    feedback_period_ = now - feedback_edge_;
    feedback_edge_ = now;
    feedback_edges_ = std::min(feedback_edges_ + 1, 3);
  }
  if ((rose & reference_bit) != 0 && ++reference_edges_ >= input_divider_) {
    reference_edges_ = 0;
    if (state_ == State::lost) {
      *pins_ &= ~lock_bit;
    } else {
      on_detector_edge(now);
    }
    schedule();
  }
}

void Pll::on_detector_edge(Time now) {
  const Time period = anchor_ < 0 ? 0 : now - anchor_;
  // A fine delay that slews upstream is no change of rate.
  const bool steady = period > 0 && std::abs(period - period_) <= period / 400;
  if (state_ == State::locked && !steady) return lose_lock(now);
  if (state_ == State::acquiring && !steady) stop(State::measuring);
  anchor_ = now;
  period_ = period;
  if (state_ == State::measuring) {
    if (steady) start(now);
    return;
  }
  for (Output& output : outputs_) output.tick -= ticks_per_cycle();
  if (state_ == State::acquiring) {
    acquire(now);
  } else {
    track(now);
  }
  if (state_ != State::measuring) place_outputs(now);
}

void Pll::start(Time now) {
  // The feedback may turn out to divide by another number, so the VCO is judged once it has come.
  if (!detector_works()) return;
  if ((loop_divider_ == 0 || has_seen_loop_) && !in_range()) return;
  state_ = State::acquiring;
  feedback_edges_ = 0;
  earliest_lock_ = now + 2 * microsecond + static_cast<Time>(random_() % (4 * microsecond));
  lead_ = wanted_lead_ps_ != nullptr ? *wanted_lead_ps_ * picosecond : 0;
  const auto first = ticks_per_cycle() + static_cast<std::int64_t>(random_() % ticks_per_cycle());
  for (Output& output : outputs_) output.tick = first + output.phase;
  place_outputs(now);
}

void Pll::acquire(Time now) {
  if (loop_divider_ != 0) {
    if (feedback_edges_ < 3) return;
    const auto measured =
        std::llround(static_cast<double>(feedback_period_) / (tick_length_ * ticks_per_vco_cycle));
    if (measured != loop_divider_ && measured > 0) {
      loop_divider_ = measured;
      return stop(State::measuring);
    }
    has_seen_loop_ = true;
    if (!in_range()) return stop(State::measuring);
    if (const std::int64_t error = phase_error(); error != 0) {
      for (Output& output : outputs_) output.tick += loop_divider_ * ticks_per_vco_cycle - error;
      feedback_edges_ = 0;
      return;
    }
  }
  if (now < earliest_lock_ || !in_range()) return;
  state_ = State::locked;
  locked_at_ = now;
  *pins_ |= lock_bit;
}

void Pll::track(Time now) {
  if (loop_divider_ == 0) return;
  if (now - feedback_edge_ > 2 * period_ || phase_error() != 0) {
    // The feedback path was disturbed, not the reference: the loop pulls in again by itself.
    state_ = State::acquiring;
    feedback_edges_ = 0;
    earliest_lock_ = now + 2 * microsecond;
    *pins_ &= ~lock_bit;
  } else if (wanted_lead_ps_ != nullptr) {
    lead_ += std::clamp(*wanted_lead_ps_ * picosecond - lead_, -slew_per_cycle, slew_per_cycle);
  }
}

void Pll::stop(State state) {
  state_ = state;
  *pins_ = 0;
  anchor_ = -1;
  period_ = 0;
  deadline_ = never;
  for (Output& output : outputs_) output.due = never;
}

void Pll::lose_lock(Time now) {
  state_ = State::lost;
  *pins_ &= ~lock_bit;
  deadline_ = now + run_on_cycles * period_;
}

void Pll::place_outputs(Time now) {
  tick_length_ = static_cast<double>(period_) / static_cast<double>(ticks_per_cycle());
  for (Output& output : outputs_) output.due = std::max(now + 1, time_of(output.tick));
  deadline_ = now + 2 * period_;
}

void Pll::schedule() {
  next_event_ = deadline_;
  for (const Output& output : outputs_) next_event_ = std::min(next_event_, output.due);
}

Time Pll::time_of(std::int64_t tick) const {
  // The offset keeps the sum positive, where a cast rounds down; it is faster than llround.
  constexpr Time offset = Time{1} << 36;
  return anchor_ - lead_ - offset +
         static_cast<Time>(static_cast<double>(tick) * tick_length_ + (offset + 0.5));
}

std::int64_t Pll::ticks_per_cycle() const {
  return std::max<std::int64_t>(loop_divider_, 1) * feedback_divider_ * ticks_per_vco_cycle;
}

// How many ticks the fed-back edge comes after the reference's.
std::int64_t Pll::phase_error() const {
  const auto late = static_cast<double>(feedback_edge_ + lead_ - anchor_);
  return modulo(std::llround(late / tick_length_), loop_divider_ * ticks_per_vco_cycle);
}

double Pll::detector_mhz() const { return megahertz_of(static_cast<double>(period_)); }

double Pll::vco_mhz() const {
  return detector_mhz() * static_cast<double>(ticks_per_cycle()) / ticks_per_vco_cycle;
}

bool Pll::detector_works() const {
  const double mhz = detector_mhz();
  return within(mhz, detector_range_) ||
         (slowest_detector_mhz_ != 0 && mhz >= slowest_detector_mhz_ * (1 - 1e-6) &&
          mhz < (detector_range_ >> 16));
}

std::string Pll::beyond_rating() const {
  if (!locked() || within(detector_mhz(), detector_range_)) return "";
  return fmt::format("its phase detector runs at {} MHz, and its jitter is rated from {} MHz",
                     decimal(detector_mhz(), 3), detector_range_ & 0xFFFF);
}

bool Pll::in_range() const { return detector_works() && within(vco_mhz(), vco_range_); }

std::string Pll::why_not_locked() const {
  if (state_ == State::reset) return "it is held in reset";
  if (state_ == State::lost) return "its reference stopped or changed, and nothing has reset it";
  if (period_ == 0) return "it has no reference clock";
  if (!detector_works()) {
    return outside("phase detector", detector_mhz(), detector_range_);
  }
  if (state_ == State::acquiring && loop_divider_ != 0 && anchor_ - feedback_edge_ > 8 * period_) {
    return "no clock comes back on its feedback input";
  }
  if (!within(vco_mhz(), vco_range_)) return outside("VCO", vco_mhz(), vco_range_);
  return "it is disturbed before it can settle";
}

}  // namespace tfpgen::sim
