#include "check/receiver/lock.hpp"

#include <fmt/core.h>

#include "check/mismatch.hpp"

namespace tfpgen::check::rx {
namespace {

constexpr int longest_eye_search = 134000;
constexpr sim::Time watchdog = 20 * sim::microsecond;

}  // namespace

void pick_eyes(Bench& bench, double usual_jitter) {
  Cable& cable = bench.cable();
  const double mode_bit_ps = 100 * bench.design().config.mode.pixel_clock.period_ns();
  const auto& wanted = bench.options().jitter_ps;
  const double bits = wanted ? *wanted / mode_bit_ps : usual_jitter;
  cable.eyes() = {.jitter = std::llround(bits * static_cast<double>(cable.bit_time()))};
  for (sim::Time& phase : cable.eyes().phase) {
    phase = static_cast<sim::Time>(bench.random().bits() % cable.bit_time());
  }
}

int search(Bench& bench, const std::function<void()>& send_line) {
  bench.distrust();
  if (!bench.cable().is_serial()) return 0;
  const sim::Time start = bench.now();
  // A top hides `ready`: the lock, SCDT and a monitor's own search come on top.
  int spare_lines = bench.role() == Role::top ? 2 * lines_to_lock : 0;
  while (true) {
    const auto locked_at = bench.locked_since(start);
    const sim::Time since = bench.now() - locked_at.value_or(start);
    const auto pixels = static_cast<int>(since / bench.cable().period());
    if (bench.has_signal()) {
      if (!locked_at) throw Mismatch("the receiver shows a signal although its PLL has no lock");
      return pixels;
    }
    if (!locked_at && since > longest_pll_lock) bench.give_up_on_lock(longest_pll_lock);
    if (locked_at && pixels > longest_eye_search && spare_lines-- == 0) {
      throw Mismatch(fmt::format(
          "{} {} pixels after the PLL's lock\n"
          "  likely cause: a lane finds no eye, or is inverted or stuck",
          bench.role() == Role::top ? "there is no picture" : "ready is low", longest_eye_search));
    }
    send_line();
  }
}

void confirm_unplugging(Bench& bench) {
  bench.set_activity("unplugging the cable");
  bench.distrust();
  const Pins& pins = bench.pins();
  // The watchdog sees the pixel clock divided, through a synchronizer.
  const sim::Time slack = 32 * bench.cable().period() + bench.system_clocks(8);
  bench.run_unplugged(std::max<sim::Time>(0, watchdog - slack));
  if (!bench.cable().is_serial() && (pins.scdt.is(false) || pins.locked.is(false))) {
    throw Mismatch("the watchdog acts sooner than 20 us after rx_clk stops");
  }
  bench.run_unplugged(2 * slack);
  for (const Pins::Status* status : {&pins.scdt, &pins.locked, &pins.ready}) {
    if (!status->is(true)) continue;
    throw Mismatch(
        fmt::format("{} is still high 20 us after the link's clock stops", status->name));
  }
  if (bench.repeats() && bench.has_signal()) {
    throw Mismatch("the repeater's pads are still driven 20 us after the link's clock stops");
  }
}

}  // namespace tfpgen::check::rx
