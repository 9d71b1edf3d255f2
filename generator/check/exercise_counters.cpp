// The stimulus for the upper bits of the DE generator, H_RES and V_RES: rasters as long as the
// registers allow in one direction, and a few clocks or lines in the other.
#include "check/exercise.hpp"

namespace tfpgen::check {
namespace {

constexpr int kLongestWindow = 2047;
constexpr int kPastTheCounters = 4096;

struct Span {
  int offset = 0;
  int length = 0;
  int total = 0;
};

constexpr Span kShortLine{1, 2, 4};
constexpr Span kShortFrame{0, 1, 2};

model::Axis axis_of(const Span& span) { return {span.total - 1, 0, 1, 0, true}; }

void play_window(Bench& bench, I2cHost& host, const Span& across, const Span& down) {
  const auto low = [](int value) { return static_cast<std::uint8_t>(value); };
  constexpr int kOnWithPositiveSyncs = 0x70;
  bench.feed().play({{axis_of(across), axis_of(down)}, Feed::Content::noise, nullptr, false}, 1);
  host.write(reg::kDeDly, {low(across.offset), low(kOnWithPositiveSyncs | across.offset >> 8),
                           low(down.offset), 0, low(across.length), low(across.length >> 8),
                           low(down.length), low(down.length >> 8)});
  expect_video(bench);
  bench.run_until([&] { return bench.tfp410().resolution_settled(); },
                  bench.pixel_clocks(3L * bench.feed().clocks_per_frame()));
  host.read(reg::kHRes, 4);
}

// Two windows with every bit at both levels, in totals of which the same is true.
std::array<Span, 2> opposite_spans(Random& random, int largest_offset) {
  Span small{random.between(1, largest_offset / 2), random.between(1, kLongestWindow / 2)};
  Span large{largest_offset - small.offset, kLongestWindow - small.length};
  small.total = small.offset + small.length + random.between(2, 64);
  large.total = kPastTheCounters - 1 - small.total;
  return {small, large};
}

}  // namespace

void exercise_counters(Bench& bench, I2cHost& host) {
  if (!bench.design().config.part.has_de_generator) return;
  bench.set_activity("making DE in very long lines and very tall frames");
  for (const Span& span : opposite_spans(bench.random(), 511)) {
    play_window(bench, host, span, kShortFrame);
  }
  for (const Span& span : opposite_spans(bench.random(), 255)) {
    play_window(bench, host, kShortLine, span);
  }
  // The longest carry of offset plus length, and counters that must not wrap into the window.
  play_window(bench, host, {511, kLongestWindow, kPastTheCounters + 600}, kShortFrame);
  play_window(bench, host, kShortLine, {255, kLongestWindow, kPastTheCounters + 300});
  bench.feed().play(small_program(bench.design()), 16);
  set_up_link(bench, host);
  expect_video(bench);
}

}  // namespace tfpgen::check
