#include "check/exercise.hpp"

#include <fmt/core.h>

#include <bit>

#include "check/mismatch.hpp"
#include "check/reference.hpp"
#include "support/text.hpp"

namespace tfpgen::check {
namespace {

using Content = Feed::Content;

bool compare_more(Bench& bench, std::int64_t clocks) {
  const std::uint64_t goal = bench.comparator().compared() + clocks;
  // Time for de-skew, for a change to land, and for the state that follows VSYNC.
  const sim::Time limit = bench.system_clocks(512) +
                          bench.pixel_clocks(clocks + 1024 + 5L * bench.feed().clocks_per_frame());
  return bench.run_until([&] { return bench.comparator().compared() >= goal; }, limit);
}

void play_coverage(Bench& bench) {
  const int frames = bench.feed().coverage_frames();
  if (frames == 0) return;
  bench.set_activity("sending every byte at every disparity");
  bench.feed().set_content(Content::coverage);
  const model::Coverage& coverage = bench.comparator().coverage();
  for (int frame = 0; frame < 2 * frames + 2 && !coverage.all_data_cases(); ++frame) {
    expect_video(bench);
  }
  bench.feed().set_content(Content::noise);
  for (int lane = 0; lane < model::kDataLanes; ++lane) {
    if (coverage.data_cases(lane) == model::kEncoderCases) continue;
    throw Mismatch(fmt::format("only {} of {} encoder cases could be compared on lane {}",
                               coverage.data_cases(lane), model::kEncoderCases, lane));
  }
}

void play_pulses(Bench& bench) {
  bench.set_activity("sending DE and sync pulses down to one clock");
  bench.feed().set_content(Content::pulses);
  bench.run_for(bench.pixel_clocks(1024));
  bench.feed().set_content(Content::noise);
  expect_video(bench);
}

void play_power_down(Bench& bench) {
  bench.set_activity("powering down and up, and changing rsen");
  model::Pins pins = bench.chip().pins();
  for (const auto& [powered, sensed] :
       {std::pair{false, true}, {false, false}, {true, false}, {true, true}}) {
    pins.pd_n = powered;
    pins.rsen = sensed;
    change_pins(bench, pins);
    bench.run_for(bench.pixel_clocks(bench.random().between(20, 60)));
  }
  expect_video(bench);
}

void play_resets(Bench& bench) {
  bench.set_activity("resetting in mid-stream");
  // Each release comes at another phase of the pixel clock, and of two such clocks for 4:1 gearing.
  constexpr int kPhases = 7;
  for (int phase = 0; phase < kPhases; ++phase) {
    bench.begin_outage();
    *bench.pin("rst") = 1;
    bench.run_for(sim::kNanosecond);
    if (*bench.pin("ready") != 0) throw Mismatch("ready stays high during reset");
    bench.confirm_status();
    const sim::Time two_clocks = bench.pixel_clocks(2);
    bench.run_for(two_clocks - bench.now() % two_clocks + two_clocks * phase / kPhases);
    *bench.pin("rst") = 0;
    bench.wait_until_ready();
    expect_video(bench);
  }
}

void play_encryption(Bench& bench, I2cHost* host) {
  bench.set_activity("masking frames through the HDCP stub");
  const auto rest = [&] {
    bench.feed().allow_encryption(false);
    expect_video(bench, 3);
  };
  rest();
  bench.model_cipher().clear_record();
  bench.design_cipher().clear_record();
  bench.feed().allow_encryption(true);
  for (const std::uint8_t ctl : {0x06, 0x00}) {
    if (host != nullptr) {
      const std::uint8_t deskew = bench.chip().peek(reg::kCtl3Mode).value & 0xF0;
      host->write(reg::kCtl3Mode, {static_cast<std::uint8_t>(deskew | ctl)});
    }
    const std::uint64_t goal = bench.model_cipher().record().frames + 3;
    while (bench.model_cipher().record().frames < goal) expect_video(bench);
  }
  rest();
  const Cipher::Record& wanted = bench.model_cipher().record();
  const Cipher::Record& seen = bench.design_cipher().record();
  if (seen == wanted) return;
  throw Mismatch(fmt::format(
      "hdcp_pixel, hdcp_line_end and hdcp_frame_start were high for {}, {} and {} clocks; the "
      "stub gives {}, {} and {}, each frame and line in that order",
      seen.pixels, seen.lines, seen.frames, wanted.pixels, wanted.lines, wanted.frames));
}

void change_host_clock(Bench& bench, Frequency rate, sim::Time pause) {
  bench.stop_host_clock();
  if (pause != 0) {
    bench.run_for(pause);
    bench.confirm_status();
  }
  bench.start_host_clock(rate);
  if (pause == 0) bench.run_for(bench.pixel_clocks(8));
  bench.wait_until_ready();
  expect_video(bench);
}

void play_clock_changes(Bench& bench) {
  const Frequency nominal = bench.design().pixel_clock();
  bench.set_activity("stopping and restarting IDCK");
  change_host_clock(bench, nominal, 5 * sim::kMicrosecond);
  if (bench.role() == Role::core || !bench.design().clocking->band) return;
  const family::Band& band = *bench.design().clocking->band;
  const double margin = (band.high.in_mhz() - band.low.in_mhz()) / 100;
  for (const Frequency rate : {Frequency::from_mhz(band.low.in_mhz() + margin),
                               Frequency::from_mhz(band.high.in_mhz() - margin), nominal}) {
    bench.set_activity("changing IDCK to " + rate.text());
    change_host_clock(bench, rate, 0);
  }
}

// The tokens that a lane can carry, given which of its two control bits can be high.
unsigned tokens_for(unsigned bits) {
  unsigned tokens = 0;
  for (unsigned token = 0; token < 4; ++token) tokens |= (token & ~bits) == 0 ? 1U << token : 0;
  return tokens;
}

void require_tokens(Bench& bench) {
  const unsigned ctl = bench.sendable_ctl() | (bench.design().config.hdcp_stub ? 4 : 0);
  const std::array wanted{tokens_for(3), tokens_for((ctl & 1) << 1), tokens_for(ctl >> 1)};
  const auto missing = [&](int lane) {
    return wanted.at(lane) & ~bench.comparator().coverage().tokens(lane);
  };
  for (int lane = 0; lane < model::kDataLanes; ++lane) {
    if (missing(lane) == 0) continue;
    throw Mismatch(fmt::format("control token {} was never compared on lane {}",
                               std::countr_zero(missing(lane)), lane));
  }
}

}  // namespace

Feed::Program small_program(const plan::Design& design) {
  const config::Config& config = design.config;
  model::Timing timing = timing_of(config.mode);
  // With no registers to change it, a DE generator needs the mode's own lines and back porch.
  if (config.de_generator && config.control != config::Control::i2c) {
    timing.vertical.active = std::min(timing.vertical.active, 8);
    timing.vertical.front = 1;
    return {timing, Content::noise, nullptr, true, true};
  }
  timing.interlaced = false;
  timing.horizontal = {40, 4, 10, 10, timing.horizontal.sync_positive};
  timing.vertical = {8, 1, 2, 1, timing.vertical.sync_positive};
  return {timing, Content::noise};
}

void expect_video(Bench& bench, int frames) {
  if (compare_more(bench, std::int64_t{frames} * bench.feed().clocks_per_frame())) return;
  const std::string why = bench.why_no_symbols();
  throw Mismatch("no symbols can be compared: " +
                 (why.empty() ? "they do not follow the inputs at any one latency" : why));
}

void allow_video(Bench& bench) {
  if (!bench.host_clock_runs()) return;
  if (bench.role() == Role::core || bench.chip().tx_enable()) {
    compare_more(bench, bench.feed().clocks_per_frame() / 2);
  }
}

void change_pins(Bench& bench, const model::Pins& pins) {
  bench.set_pins(pins);
  // Without I2C there is no clock between a pin and the status.
  const bool clocked = bench.design().config.has_i2c();
  bench.run_for(clocked ? std::max(sim::kMicrosecond, bench.system_clocks(8)) : sim::kNanosecond);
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

void set_up_link(Bench& bench, I2cHost& host) {
  // Only RGB in the full range lets every byte reach the encoders.
  if (bench.is_dvo()) return host.bring_up_dvo({});
  if (bench.chip().video_controls().de.enabled) host.write(reg::kDeCtl, {0});
  host.bring_up();
}

std::string exercise(Bench& bench) {
  const config::Config& config = bench.design().config;
  I2cHost host(bench);
  bench.wait_until_ready();
  bench.feed().play(small_program(bench.design()), 16);
  if (config.has_i2c()) {
    bench.set_activity("powering up the link over I2C");
    set_up_link(bench, host);
  }
  bench.set_activity("sending random pixels");
  expect_video(bench, 2);
  play_coverage(bench);
  play_pulses(bench);
  if (config.hdcp_stub) play_encryption(bench, config.has_i2c() ? &host : nullptr);
  if (!config.has_i2c()) play_power_down(bench);
  if (bench.role() == Role::tx) play_resets(bench);
  if (bench.host_has_clock()) play_clock_changes(bench);
  if (bench.is_dvo()) {
    exercise_dvo_formats(bench, host);
    exercise_dvo_control(bench, host);
  } else if (config.has_i2c()) {
    exercise_registers(bench, host);
    exercise_counters(bench, host);
    exercise_random_traffic(bench, host);
  }
  if (config.control == config::Control::pins) exercise_live_straps(bench, host);

  bench.set_activity("finishing");
  require_tokens(bench);
  if (const int latency = bench.latency(); latency >= kMostClocks) {
    throw Mismatch(
        fmt::format("the latency is {} pixel clocks; it must be under {}", latency, kMostClocks));
  }
  std::vector<std::string> played;
  if (bench.comparator().coverage().all_data_cases()) played.emplace_back("all 2304 encoder cases");
  played.emplace_back("control tokens, power-down");
  if (bench.role() == Role::tx) played.emplace_back("resets");
  if (bench.host_has_clock()) played.emplace_back("clock changes");
  if (config.hdcp_stub) played.emplace_back("HDCP masks");
  if (bench.is_dvo()) played.emplace_back(config.ycrcb ? "14 formats" : "4 formats");
  if (config.has_i2c()) played.push_back(fmt::format("{} I2C bytes", host.bytes_moved()));
  return join(played, ", ");
}

}  // namespace tfpgen::check
