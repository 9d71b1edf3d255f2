#include "check/transmitter/chip_probe.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "check/host_wires.hpp"
#include "check/mismatch.hpp"
#include "check/reference.hpp"
#include "check/transmitter/tfp410/driver.hpp"
#include "support/text.hpp"

namespace tfpgen::check::tx {

ChipProbe::ChipProbe(const sim::Simulation& simulation, const plan::Design& design)
    : design_(design),
      wiring_(*design.config.board->transmitter),
      clock_pin_(simulation.pin("dvi_clk")),
      data_(simulation.pin("dvi_data")),
      de_(simulation.pin("dvi_de")),
      hsync_(simulation.pin("dvi_hsync")),
      vsync_(simulation.pin("dvi_vsync")) {
  model::ChipSettings straps = chip_settings(design);
  straps.bus_width = wiring_.on_both_edges() ? 12 : 24;
  straps.edge = wiring_.rising ? model::Edge::rising : model::Edge::falling;
  driver_ = std::make_unique<tfp410::Driver>(straps, model::Pins{});
  latch_.configure(0, driver_->chip().video_controls());
}

void ChipProbe::mute(bool muted) {
  muted_ = muted;
  clock_ = ClockWatch();
}

model::BusWord ChipProbe::bus() const {
  const std::uint32_t data =
      wiring_.on_both_edges() ? *data_ : from_wires(*data_, design_.config.host_format);
  return model::to_bus({data, *de_ != 0, *hsync_ != 0, *vsync_ != 0});
}

std::optional<model::Symbols> ChipProbe::next(sim::Time now) {
  if (const model::BusWord word = bus(); word != std::exchange(seen_, word))
    latch_.change(now, word);
  if (*clock_pin_ != std::exchange(clock_level_, *clock_pin_)) {
    latch_.edge(now, clock_level_ != 0);
    if (clock_level_ != 0) on_rise(now);
  }
  while (const auto sample = latch_.take(now)) {
    if (sample->rising) {
      at_rise_ = sample->word;
      continue;
    }
    const model::Sent sent = driver_->chip().clock(at_rise_, sample->word);
    if (muted_ || !clock_.is_steady()) {
      latch_.restart_margins();
      continue;
    }
    require_margins();
    return sent.symbols;
  }
  return std::nullopt;
}

void ChipProbe::on_rise(sim::Time now) {
  const bool was_steady = clock_.is_steady();
  if (clock_.rise_is_trouble(now) && !muted_) throw Mismatch("dvi_clk " + clock_.unsteadiness());
  if (muted_ || was_steady || !clock_.is_steady()) return;
  const Frequency planned = design_.pixel_clock();
  if (std::abs(pixel_hertz() / planned.in_hz() - 1) < 1e-3) return;
  throw Mismatch(
      fmt::format("dvi_clk runs at {} MHz, where {} is planned\n"
                  "  likely cause: a wrong PLL divider",
                  decimal(pixel_hertz() / 1e6, 3), planned.text()));
}

void ChipProbe::require_margins() const {
  const auto& needed = design_.bus->chip;
  const auto [setup, hold] = latch_.margins();
  const bool lacks_hold = static_cast<double>(hold) < needed.hold * sim::nanosecond;
  if (!lacks_hold && static_cast<double>(setup) >= needed.setup * sim::nanosecond) return;
  throw Mismatch(fmt::format(
      "the data changes {} {} the edge of dvi_clk, and the {} needs {} ns of setup and {} of hold",
      ns_text(lacks_hold ? hold : setup), lacks_hold ? "after" : "before",
      design_.config.part.title, needed.setup, needed.hold));
}

double ChipProbe::pixel_hertz() const {
  return sim::megahertz_of(static_cast<double>(clock_.period())) * 1e6;
}

std::string ChipProbe::why_no_symbols(sim::Time now) const {
  const std::string still = clock_.stillness(now);
  return still.empty() ? "" : "dvi_clk " + still;
}

}  // namespace tfpgen::check::tx
