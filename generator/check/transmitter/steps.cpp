#include "check/transmitter/steps.hpp"

#include "check/reference.hpp"

namespace tfpgen::check::tx {
namespace {

bool compare_more(Bench& bench, std::int64_t clocks) {
  const std::uint64_t goal = bench.comparator().compared() + clocks;
  // Time for de-skew, for a change to land, and for the state that follows VSYNC.
  const sim::Time limit = bench.system_clocks(512) +
                          bench.pixel_clocks(clocks + 1024 + 5L * bench.feed().clocks_per_frame());
  return bench.run_until([&] { return bench.comparator().compared() >= goal; }, limit);
}

}  // namespace

Feed::Program small_program(const plan::Design& design) {
  const config::Config& config = design.config;
  model::Timing timing = timing_of(config.mode);
  // With no registers to change it, a DE generator needs the mode's own lines and back porch.
  if (config.de_generator && config.control != config::Control::i2c) {
    timing.vertical.active = std::min(timing.vertical.active, 8);
    timing.vertical.front = 1;
    return {timing, Feed::Content::noise, nullptr, true, true};
  }
  timing.interlaced = false;
  timing.horizontal = {40, 4, 10, 10, timing.horizontal.sync_positive};
  timing.vertical = {8, 1, 2, 1, timing.vertical.sync_positive};
  return {timing, Feed::Content::noise};
}

void expect_video(Bench& bench, int frames) {
  if (compare_more(bench, std::int64_t{frames} * bench.feed().clocks_per_frame())) return;
  const std::string why = bench.why_no_symbols();
  throw Mismatch("no symbols can be compared: " +
                 (why.empty() ? "they do not follow the inputs at any one latency" : why));
}

void allow_video(Bench& bench) {
  if (!bench.video_host().clock_runs()) return;
  if (bench.role() == Role::core || bench.chip().tx_enable()) {
    compare_more(bench, bench.feed().clocks_per_frame() / 2);
  }
}

void change_pins(Bench& bench, const model::Pins& pins) {
  bench.set_pins(pins);
  // Without I2C there is no clock between a pin and the status.
  const bool clocked = bench.design().config.has_i2c();
  bench.run_for(clocked ? std::max(sim::microsecond, bench.system_clocks(8)) : sim::nanosecond);
  bench.confirm_status();
}

void pulse_isel(Bench& bench, sim::Time width) {
  model::Pins pins = bench.chip().pins();
  pins.isel = false;
  bench.set_pins(pins);
  bench.run_for(width);
  pins.isel = true;
  change_pins(bench, pins);
}

Bytes random_bytes(Random& random, int count) {
  Bytes bytes;
  while (count-- > 0) bytes.push_back(random.byte());
  return bytes;
}

}  // namespace tfpgen::check::tx
