// The scenarios for the DE generator, H_RES and V_RES. For their upper bits, the rasters are as
// long as the registers allow in one direction, and a few clocks or lines in the other.
#include <fmt/core.h>

#include "check/mismatch.hpp"
#include "check/transmitter/steps.hpp"
#include "check/transmitter/tfp410/registers.hpp"
#include "check/transmitter/tfp410/scenarios.hpp"

namespace tfpgen::check::tx::tfp410 {
namespace {

constexpr int longest_window = 2047;
constexpr int past_the_counters = 4096;

struct Span {
  int offset = 0;
  int length = 0;
  int total = 0;
};

constexpr Span shortest_line{1, 2, 4};
constexpr Span shortest_frame{0, 1, 2};

model::Axis axis_of(const Span& span) { return {span.total - 1, 0, 1, 0, true}; }

void read_resolution(Bench& bench, I2cHost& host, const model::tfp410::Chip& chip) {
  bench.run_until([&] { return chip.resolution_settled(); },
                  bench.pixel_clocks(3L * bench.feed().clocks_per_frame()));
  host.read(reg::h_res, 4);
}

void play_window(Bench& bench, I2cHost& host, const model::tfp410::Chip& chip, const Span& across,
                 const Span& down) {
  constexpr int on_with_positive_syncs = 0x70;
  bench.feed().play({{axis_of(across), axis_of(down)}, Feed::Content::noise, nullptr, false}, 1);
  host.write(reg::de_dly,
             {as_byte(across.offset), as_byte(on_with_positive_syncs | across.offset >> 8),
              as_byte(down.offset), 0, as_byte(across.length), as_byte(across.length >> 8),
              as_byte(down.length), as_byte(down.length >> 8)});
  expect_video(bench);
  read_resolution(bench, host, chip);
}

// Two windows with every bit at both levels, in totals of which the same is true.
std::array<Span, 2> opposite_spans(Random& random, int largest_offset) {
  Span small{random.between(1, largest_offset / 2), random.between(1, longest_window / 2)};
  Span large{largest_offset - small.offset, longest_window - small.length};
  small.total = small.offset + small.length + random.between(2, 64);
  large.total = past_the_counters - 1 - small.total;
  return {small, large};
}

// Both syncs rest at `level` for that many clocks.
void hold_syncs(Bench& bench, bool level, int clocks) {
  const model::Axis axis{1, 0, 1, 0, !level};
  bench.feed().play({{axis, axis}, Feed::Content::idle});
  bench.run_for(bench.pixel_clocks(clocks));
}

void pulse_syncs(Bench& bench, int period) {
  hold_syncs(bench, true, 4);
  hold_syncs(bench, false, period - 4);
}

// The model leaves these moments open, since it does not know when a value lands. With the syncs
// at rest they are certain.
void play_single_periods(Bench& bench, I2cHost& host) {
  bench.set_activity("measuring one line at a time");
  const int landing = 2 * bench.chip().settings().landing_clocks;
  const auto expect = [](const Bytes& bytes, std::size_t at, int wanted, const char* when) {
    const int seen = bytes.at(at) | bytes.at(at + 1) << 8;
    if (seen == wanted) return;
    throw Mismatch(fmt::format("H_RES reads {} {}, where the chip gives {}", seen, when, wanted));
  };
  const auto measure = [&](int period) {
    pulse_syncs(bench, period);
    pulse_syncs(bench, landing);
  };
  hold_syncs(bench, false, landing);
  pulse_isel(bench, sim::microsecond);
  for (const std::uint8_t polarities : {0x30, 0x00, 0x30}) {
    const Bytes before = host.read(reg::h_res, 4);
    host.write(reg::de_ctl, {as_byte(~polarities & 0x30)});
    host.write(reg::de_ctl, {polarities});
    hold_syncs(bench, false, landing);
    pulse_syncs(bench, landing);
    if (host.read(reg::h_res, 4) != before) {
      throw Mismatch("H_RES or V_RES changes after one sync pulse, which is no whole period");
    }
    const int period = bench.random().between(16, 255);
    measure(period);
    expect(host.read_with_pause(reg::h_res - 1, 3, [&] { measure(512 + period / 2); }), 1, period,
           "while it changes in mid-transaction");
    expect(host.read(reg::h_res, 2), 0, 512 + period / 2, "after that transaction");
  }
}

}  // namespace

Bytes random_window(Bench& bench) {
  Random& random = bench.random();
  const model::Timing& timing = bench.feed().program().timing;
  const int delay = random.between(1, std::min(timing.horizontal.total() / 2, 255));
  const int count = random.between(1, std::min(timing.horizontal.total() - delay - 1, 2047));
  const int top = random.between(0, std::min(timing.vertical.total() / 2, 255));
  return {as_byte(delay),
          as_byte(0x40 | (random.byte() & 0x30)),
          as_byte(top),
          0,
          as_byte(count),
          as_byte(count >> 8),
          as_byte(random.between(1, 8)),
          0};
}

void play_measurements(Bench& bench, I2cHost& host, const model::tfp410::Chip& chip) {
  bench.set_activity("making DE from the syncs, and reading H_RES and V_RES");
  host.write(reg::de_dly, random_window(bench));
  expect_video(bench, 2);
  read_resolution(bench, host, chip);
  bench.driver().set_up_link(host);
}

void play_counters(Bench& bench, I2cHost& host, const model::tfp410::Chip& chip) {
  if (!bench.design().config.part.has_de_generator) return;
  bench.set_activity("making DE in very long lines and very tall frames");
  for (const Span& span : opposite_spans(bench.random(), 511)) {
    play_window(bench, host, chip, span, shortest_frame);
  }
  for (const Span& span : opposite_spans(bench.random(), 255)) {
    play_window(bench, host, chip, shortest_line, span);
  }
  // The longest carry of offset plus length, and counters that must not wrap into the window.
  play_window(bench, host, chip, {511, longest_window, past_the_counters + 600}, shortest_frame);
  play_window(bench, host, chip, shortest_line, {255, longest_window, past_the_counters + 300});
  play_single_periods(bench, host);
  bench.feed().play(small_program(bench.design()), 16);
  bench.driver().set_up_link(host);
  expect_video(bench);
}

}  // namespace tfpgen::check::tx::tfp410
