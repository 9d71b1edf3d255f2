// The scenarios for a TFP420's video path: formats, ranges, embedded syncs and colour bars.
#include <fmt/core.h>

#include "check/mismatch.hpp"
#include "check/transmitter/steps.hpp"
#include "check/transmitter/tfp420/registers.hpp"
#include "check/transmitter/tfp420/scenarios.hpp"

namespace tfpgen::check::tx::tfp420 {
namespace {

constexpr int format_codes = 16;
constexpr int first_embedded = 12;

bool is_embedded(int code) { return code / 2 == first_embedded / 2; }

void choose_format(Bench& bench, I2cHost& host, int f_control) {
  bench.set_activity(
      fmt::format("sending format {} with F_CONTROL at 0x{:02X}", f_control & 0x0F, f_control));
  host.write(reg::f_control, {as_byte(f_control)});
}

// The comparator passes over what the model cannot vouch for, which must not be everything.
void expect_pixels(Bench& bench, int pixels) {
  const std::uint64_t goal = bench.comparator().active_pixels() + pixels;
  const auto clocks = 1024 + 3L * bench.feed().clocks_per_frame();
  if (bench.run_until([&] { return bench.comparator().active_pixels() >= goal; },
                      bench.pixel_clocks(clocks))) {
    return;
  }
  throw Mismatch(fmt::format("fewer than {} pixels could be compared", pixels));
}

void play_separate_syncs(Bench& bench, I2cHost& host) {
  const int built = bench.design().config.ycrcb ? first_embedded : 4;
  for (int code = 0; code < format_codes; ++code) {
    if (is_embedded(code) && bench.design().config.ycrcb) continue;
    // Each kind of format meets both ranges.
    for (const int range : {code % 2 * reg::rgbf, (code + 1) % 2 * reg::rgbf}) {
      choose_format(bench, host, code | range);
      expect_video(bench);
      if (code >= built) break;
      expect_pixels(bench, 320);
    }
    if (code < 8 || code >= built) continue;
    // Lines that end in the middle of a 4:2:2 group.
    bench.feed().set_content(Feed::Content::pulses);
    bench.run_for(bench.pixel_clocks(512));
    bench.feed().set_content(Feed::Content::noise);
  }
}

void play_stream(Bench& bench, const model::Axis& across, const model::Axis& down, int rows) {
  bench.feed().play({{across, down, true}, Feed::Content::noise}, 16);
  expect_pixels(bench, rows * across.active);
  // Up to the VSYNC that ends the frame, and through it.
  bench.run_for(bench.pixel_clocks((down.front + down.sync + 1L) * across.total()));
}

// Whole frames of either standard would take long. These have real lines but few of them, or every
// line but short ones.
void play_embedded_syncs(Bench& bench, I2cHost& host) {
  constexpr model::Axis line_525{1440, 38, 124, 114};
  constexpr model::Axis line_625{1440, 24, 126, 138};
  choose_format(bench, host, first_embedded | reg::rgbf);
  play_stream(bench, line_625, {2, 2, 3, 1}, 2);
  play_stream(bench, line_525, {4, 2, 3, 14}, 2);
  choose_format(bench, host, first_embedded + 1);
  play_stream(bench, {8, 38, 124, 114}, {488, 2, 3, 13}, 480);

  bench.set_activity("ending a stream with embedded syncs in mid-line");
  bench.feed().play({{line_625, {2, 2, 3, 1}, true}, Feed::Content::noise}, 16);
  expect_pixels(bench, 100);
  bench.feed().set_content(Feed::Content::idle);
  bench.run_for(bench.pixel_clocks(4400));
}

void play_colour_bars(Bench& bench, I2cHost& host) {
  choose_format(bench, host, reg::colour_bars);
  const int width = bench.random().between(8, 1500);
  for (const int active : {5, width, 4095 - width}) {
    bench.feed().play({{{active, 4, 10, 10}, {4, 1, 1, 1}}, Feed::Content::noise}, 16);
    expect_pixels(bench, 3 * active);
  }
}

}  // namespace

void play_formats(Bench& bench, I2cHost& host) {
  play_separate_syncs(bench, host);
  if (bench.design().config.ycrcb) play_embedded_syncs(bench, host);
  play_colour_bars(bench, host);
  bench.feed().play(small_program(bench.design()), 16);
  bench.driver().set_up_link(host);
  expect_video(bench);
}

}  // namespace tfpgen::check::tx::tfp420
