#include "check/receiver/cable.hpp"

#include <fmt/core.h>

namespace tfpgen::check::rx {

Cable::Cable(const sim::Simulation& simulation, const Setup& setup, std::uint64_t seed)
    : clock_(simulation.pin("rx_clk")),
      word_ports_{simulation.pin("rx0"), simulation.pin("rx1"), simulation.pin("rx2")},
      pads_(simulation.pin(setup.role == Role::top ? "rx_p" : "tmds_p")),
      serial_(seed) {
  set_rate(setup.design.config.mode.pixel_clock);
  if (!is_serial()) return;
  crossed_ = crossed_lanes(setup.design.config.board->input->lanes);
  *pads_ = crossed_;
}

void Cable::set_rate(Frequency pixel_clock) {
  rate_ = pixel_clock;
  period_ = sim::period_of(rate_.in_hz());
}

sim::Time Cable::transit() {
  if (!is_serial()) return period_ / 2 + std::ranges::max(delays()) / model::symbol_bits * period_;
  sim::Time latest = 0;
  for (int lane = 0; lane < model::data_lanes; ++lane) {
    latest = std::max(latest, period_ + delays()[lane] * bit_time() + eyes().phase[lane]);
  }
  return latest;
}

void Cable::carry(const model::Symbols& symbols, sim::Time start) {
  next_words_ = words_.carry(symbols);
  if (is_serial()) return serial_.carry(next_words_, start, period_);
  next_half_ = start;
  rises_next_ = false;
}

void Cable::fire(sim::Time now) {
  if (is_serial()) {
    *pads_ = serial_.levels_at(now) ^ crossed_;
    return;
  }
  *clock_ = rises_next_ ? 1 : 0;
  for (int lane = 0; lane < model::data_lanes; ++lane) *word_ports_[lane] = next_words_[lane];
  next_half_ = rises_next_ ? sim::never : now + period_ / 2;
  rises_next_ = true;
}

std::string Cable::describe() {
  std::string text = fmt::format("at {}, the lanes are {}, {} and {} bits late", rate_.text(),
                                 delays()[0], delays()[1], delays()[2]);
  if (!is_serial()) return text;
  const auto ps = [](sim::Time time) { return std::llround(1e6 * sim::microseconds_of(time)); };
  return text +
         fmt::format(" and a further {}, {} and {} ps, with {} ps of jitter in a bit of {} ps",
                     ps(eyes().phase[0]), ps(eyes().phase[1]), ps(eyes().phase[2]),
                     ps(eyes().jitter), ps(bit_time()));
}

}  // namespace tfpgen::check::rx
