// The scenarios in which the link comes, goes or moves.
#include <fmt/core.h>

#include "check/band_walk.hpp"
#include "check/mismatch.hpp"
#include "check/receiver/lock.hpp"
#include "check/receiver/stimulus.hpp"

namespace tfpgen::check::rx {
namespace {

constexpr int pixels_to_go_idle = 1'000'000;  // SCDT's two thresholds
constexpr int pixels_to_activate = 1600;
constexpr sim::Time pll_reset_time = sim::millisecond;

constexpr sim::Time delay_range = 3100 * sim::picosecond;
constexpr sim::Time drift_per_sweep = 90 * sim::picosecond;  // just under a step

void require_scdt(const Bench& bench, bool level, const char* when) {
  if (bench.pins().scdt.is(level)) return;
  throw Mismatch(fmt::format("scdt is {} {}", level ? "low" : "high", when));
}

// Keeps the jitter's share of a bit.
void change_rate(Bench& bench, Frequency rate) {
  Cable& cable = bench.cable();
  const double jitter =
      static_cast<double>(cable.eyes().jitter) / static_cast<double>(cable.bit_time());
  cable.set_rate(rate);
  if (cable.is_serial()) pick_eyes(bench, jitter);
}

void move_lanes(Bench& bench) {
  model::rx::LaneDelays delays = bench.cable().delays();
  for (int& bits : delays) bits = (bits + bench.random().between(1, 9)) % model::symbol_bits;
  bench.cable().set_delays(delays);
}

std::vector<Frequency> other_rates(Bench& bench) {
  if (!bench.cable().is_serial()) return {bench.cable().rate().scaled(4, 5)};
  const family::Clocking& clocking = *bench.design().clocking;
  if (clocking.is_wide()) return band_walk(clocking);
  const family::Band& band = *clocking.band;
  const double megahertz = bench.cable().rate().in_mhz();
  const bool down = band.high.in_mhz() < 1.02 * megahertz ||
                    (band.low.in_mhz() < 0.98 * megahertz && bench.random().one_in(2));
  return {down ? band.low : band.high};
}

}  // namespace

void play_power(Sender& sender) {
  Bench& bench = sender.bench();
  bench.set_activity("turning the output drivers off");
  for (const bool level : {false, true}) {
    bench.drive("pdo_n", level);
    sender.send_frames(1);
  }
  bench.set_activity("staying powered down");
  bench.distrust();
  bench.drive("pd_n", false);
  sender.send_frames(2);
  require_scdt(bench, false, "while pd_n is low");
  if (bench.pins().locked.is(true)) throw Mismatch("locked is high while pd_n is low");
  bench.drive("pd_n", true);
  sender.send(sender.bare_line(8, 0));
  sender.lock();
  sender.send_frames(1);
}

void play_sync_detect(Sender& sender) {
  Bench& bench = sender.bench();
  bench.set_activity("waiting for SCDT to fall");
  const model::Video blank = sender.bare_line(0, 1).front();
  const auto send_blanking = [&](int pixels) {
    while (pixels-- > 0) sender.send(blank);
  };
  sender.send(sender.bare_line(2, 0));
  send_blanking(pixels_to_go_idle);
  bench.let_scdt_fall();
  send_blanking(most_clocks + 2);
  require_scdt(bench, false, "after 1,000,000 pixels with no change of DE");

  bench.set_activity("waiting for SCDT to rise");
  sender.send(sender.bare_line(pixels_to_activate + 1, pixels_to_activate + 1));
  sender.send(sender.bare_line(pixels_to_activate, 0));
  require_scdt(bench, false, "after changes of DE that are 1601 pixels apart");
  send_blanking(most_clocks + 2);
  require_scdt(bench, true, "after two changes of DE within 1600 pixels");
  sender.power_cycle();
  sender.lock();
  sender.send_frames(1);
}

int play_unplugging(Sender& sender) {
  Bench& bench = sender.bench();
  sender.send(sender.bare_line(bench.random().between(1, 40), 0));
  confirm_unplugging(bench);
  if (bench.cable().is_serial()) bench.run_unplugged(pll_reset_time);
  bench.set_activity("locking after the cable is plugged in again");
  change_rate(bench, bench.cable().rate());
  move_lanes(bench);
  sender.send(sender.bare_line(16, 0));
  const int pixels = sender.lock();
  sender.content = Sender::Content::ramp;
  sender.send_frames(3);
  sender.content = Sender::Content::noise;
  return pixels;
}

int play_mode_change(Sender& sender) {
  Bench& bench = sender.bench();
  int longest = 0;
  for (const Frequency rate : other_rates(bench)) {
    bench.set_activity("locking after a change of mode, and of the clock to " + rate.text());
    bench.distrust();
    const bool must_relock = std::abs(rate.in_hz() / bench.cable().rate().in_hz() - 1) > 0.004;
    change_rate(bench, rate);
    move_lanes(bench);
    sender.raster = {{53, 7, 16, 12, true}, {4, 1, 2, 1, false}};
    if (bench.cable().is_serial()) {
      // Too small a step for a PLL to notice comes with a break, as when a host changes its mode.
      if (!must_relock) confirm_unplugging(bench);
      sender.send_lines(2);
      if (bench.has_signal())
        throw Mismatch("ready stays high although the link's clock has changed");
    }
    longest = std::max(longest, sender.lock());
    sender.send_frames(2);
  }
  return longest;
}

void play_tracking(Sender& sender) {
  Bench& bench = sender.bench();
  bench.set_activity("tracking an eye that stands still");
  sender.power_cycle();
  sender.raster = tracked_raster;
  sender.lock();
  sender.send_frames(4);
  sender.power_cycle();
  sender.raster = small_raster;
  sender.lock();
  sender.send_frames(1);
}

// With three whole eyes in the delay's range, the search may choose one that has no room to move.
bool can_drift(Bench& bench) {
  const double bit_ns = bench.design().config.mode.pixel_clock.period_ns() / model::symbol_bits;
  return 3 * bit_ns * sim::nanosecond > 1.1 * delay_range;
}

// The eye starts in the middle of the delay's range, if bits are sampled at the clock lane's edges.
// One of its ends then moves past that middle.
int play_drift(Sender& sender) {
  Bench& bench = sender.bench();
  Cable& cable = bench.cable();
  bench.set_activity("locking after rst");
  bench.distrust();
  bench.drive("rst", true);
  bench.run_unplugged(pll_reset_time + 30 * sim::microsecond);
  cable.set_rate(bench.design().config.mode.pixel_clock);
  const sim::Time reach = std::min(cable.bit_time(), delay_range) / 2;
  constexpr std::array<sim::Time, model::data_lanes> directions{1, -1, 1};
  cable.eyes() = {};
  for (int lane = 0; lane < model::data_lanes; ++lane) {
    cable.eyes().phase.at(lane) =
        2 * cable.bit_time() - delay_range / 2 - directions.at(lane) * reach;
  }
  sender.raster = small_raster;
  sender.send_lines(48);
  if (bench.has_signal()) throw Mismatch("ready is high while rst is");
  bench.drive("rst", false);
  const int pixels = search(bench, [&] { sender.send_lines(1); });
  sender.power_cycle();
  sender.raster = tracked_raster;
  sender.lock();

  bench.set_activity("tracking an eye that drifts");
  // With HDMI the lanes take turns, and islands spoil the sweep of every fourth frame.
  const bool in_turn = bench.design().config.has_hdmi();
  const int frames_per_sweep = in_turn ? model::data_lanes + 1 : 1;
  for (int lane = 0; lane < model::data_lanes; ++lane) {
    cable.eyes().drift.at(lane) = directions.at(lane) * drift_per_sweep /
                                  (frames_per_sweep * tracked_raster.clocks_per_frame());
  }
  for (sim::Time sweep = 0; sweep < reach / drift_per_sweep + 3; ++sweep) {
    if (in_turn) send_busy_spare_line(sender, 100, 330);
    sender.send_frames(in_turn ? model::data_lanes : 1);
  }
  sender.islands.reset();
  cable.eyes().drift = {};
  return pixels;
}

}  // namespace tfpgen::check::rx
