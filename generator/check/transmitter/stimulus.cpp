#include "check/transmitter/stimulus.hpp"

#include <fmt/core.h>

#include <bit>

#include "check/band_walk.hpp"
#include "check/mismatch.hpp"
#include "check/transmitter/hdmi/scenarios.hpp"
#include "check/transmitter/steps.hpp"
#include "check/transmitter/tfp410/scenarios.hpp"
#include "support/text.hpp"

namespace tfpgen::check::tx {
namespace {

using Content = Feed::Content;

constexpr int hdmi_latency = 9;  // to see DE in time for a preamble

void play_coverage(Bench& bench) {
  const int frames = bench.feed().coverage_frames();
  if (frames == 0 || bench.video_host().wiring().format.is_narrow()) return;
  bench.set_activity("sending every byte at every disparity");
  bench.feed().set_content(Content::coverage);
  const model::Coverage& coverage = bench.comparator().coverage();
  const int cases = bench.feed().covered_bytes().cases();
  for (int frame = 0; frame < 2 * frames + 2 && !coverage.all_data_cases(cases); ++frame) {
    expect_video(bench);
  }
  bench.feed().set_content(Content::noise);
  for (int lane = 0; lane < model::data_lanes; ++lane) {
    if (coverage.data_cases(lane) == cases) continue;
    throw Mismatch(fmt::format("only {} of {} encoder cases could be compared on lane {}",
                               coverage.data_cases(lane), cases, lane));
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
  constexpr int phase_count = 7;
  for (int phase = 0; phase < phase_count; ++phase) {
    bench.begin_outage();
    *bench.pin("rst") = 1;
    bench.run_for(sim::nanosecond);
    if (*bench.pin("ready") != 0) throw Mismatch("ready stays high during reset");
    bench.confirm_status();
    const sim::Time two_clocks = bench.pixel_clocks(2);
    bench.run_for(two_clocks - bench.now() % two_clocks + two_clocks * phase / phase_count);
    *bench.pin("rst") = 0;
    bench.wait_until_ready();
    expect_video(bench);
  }
}

void restart_host_clock(Bench& bench, Frequency rate) {
  bench.start_host_clock(rate);
  bench.wait_until_ready();
  expect_video(bench);
}

void play_clock_changes(Bench& bench) {
  const Frequency nominal = bench.design().pixel_clock();
  bench.set_activity("stopping and restarting IDCK");
  // A PLL's model drops LOCK at one of these, and keeps it at the other.
  for (int time = 0; time < (bench.role() == Role::core ? 1 : 2); ++time) {
    bench.rest_host_clock();
    restart_host_clock(bench, nominal);
  }
  if (bench.role() == Role::core) return;
  auto rates = band_walk(*bench.design().clocking);
  rates.push_back(nominal);
  for (const Frequency rate : rates) {
    bench.set_activity("changing IDCK to " + rate.text());
    bench.stop_host_clock();
    restart_host_clock(bench, rate);
  }
}

std::string clock_changes_text(Bench& bench) {
  const bool walks = bench.role() != Role::core && bench.design().config.wide_band;
  return walks ? "clock changes " + band_walk_text(*bench.design().clocking) : "clock changes";
}

// The tokens that a lane can carry, given which of its two control bits can be high.
unsigned tokens_for(unsigned bits) {
  unsigned tokens = 0;
  for (unsigned token = 0; token < 4; ++token) tokens |= (token & ~bits) == 0 ? 1U << token : 0;
  return tokens;
}

// With "auto" no monitor answers, so the link stays DVI.
bool is_hdmi(const Bench& bench) { return bench.design().config.link == config::LinkKind::hdmi; }

void require_tokens(Bench& bench) {
  const unsigned ctl =
      is_hdmi(bench) ? 0
                     : bench.predictor().sendable_ctl() | (bench.design().config.hdcp_stub ? 4 : 0);
  const std::array wanted{tokens_for(3), tokens_for((ctl & 1) << 1), tokens_for(ctl >> 1)};
  const auto missing = [&](int lane) {
    return wanted.at(lane) & ~bench.comparator().coverage().tokens(lane);
  };
  for (int lane = 0; lane < model::data_lanes; ++lane) {
    if (missing(lane) == 0) continue;
    throw Mismatch(fmt::format("control token {} was never compared on lane {}",
                               std::countr_zero(missing(lane)), lane));
  }
}

}  // namespace

std::string play_stimulus(Bench& bench) {
  const config::Config& config = bench.design().config;
  I2cHost host(bench);
  bench.wait_until_ready();
  if (is_hdmi(bench) && bench.hdmi()->is_limited()) bench.feed().cover_limited_range();
  bench.feed().play(small_program(bench.design()), 16);
  if (config.has_i2c()) {
    bench.set_activity("powering up the link over I2C");
    bench.driver().set_up_link(host);
  }
  bench.set_activity("sending random pixels");
  expect_video(bench, 2);
  if (bench.design().core_ports.empty()) {
    play_pulses(bench);
    play_resets(bench);
    return fmt::format("random pixels through the model of the {}, short pulses, resets",
                       config.part.title);
  }
  play_coverage(bench);
  play_pulses(bench);
  if (config.hdcp_stub) tfp410::play_encryption(bench, config.has_i2c() ? &host : nullptr);
  if (!config.has_i2c()) play_power_down(bench);
  if (bench.role() == Role::tx) play_resets(bench);
  if (bench.host_has_clock()) play_clock_changes(bench);
  const std::string islands = is_hdmi(bench) ? play_tight_rasters(bench, host) : "";
  const std::optional<std::string> own = bench.driver().play_scenarios(bench, host);

  bench.set_activity("finishing");
  require_tokens(bench);
  const int limit = most_clocks + (config.has_hdmi() ? hdmi_latency : 0);
  if (const int latency = bench.latency(); latency >= limit) {
    throw Mismatch(
        fmt::format("the latency is {} pixel clocks; it must be under {}", latency, limit));
  }
  std::vector<std::string> played;
  if (const int cases = bench.feed().covered_bytes().cases();
      bench.comparator().coverage().all_data_cases(cases))
    played.push_back(fmt::format("all {} encoder cases", cases));
  played.emplace_back("control tokens, power-down");
  if (bench.role() == Role::tx) played.emplace_back("resets");
  if (bench.host_has_clock()) played.emplace_back(clock_changes_text(bench));
  if (config.hdcp_stub) played.emplace_back("HDCP masks");
  if (!islands.empty()) played.push_back(islands);
  if (own) played.push_back(*own);
  if (config.has_i2c()) played.push_back(fmt::format("{} I2C bytes", host.bytes_moved()));
  return join(played, ", ");
}

}  // namespace tfpgen::check::tx
