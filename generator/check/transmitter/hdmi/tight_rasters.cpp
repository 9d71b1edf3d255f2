#include <fmt/core.h>

#include <algorithm>

#include "check/avi_rules.hpp"
#include "check/reference.hpp"
#include "check/transmitter/hdmi/scenarios.hpp"
#include "check/transmitter/steps.hpp"
#include "model/hdmi/sound_rules.hpp"

namespace tfpgen::check::tx {
namespace {

constexpr int least_back_porch = model::hdmi::guard_clocks + 1;
constexpr int islands_to_cut = 64;
constexpr int longest_line = 8191;
constexpr int few_samples = 12;
constexpr int two_status_blocks = 2 * model::hdmi::block_frames + few_samples;

// A blanking of 30 + 32 n clocks just holds n packets.
constexpr std::array tight_blankings{62, 93, 94, 63, 125, 126};

class TightRasters {
 public:
  TightRasters(Bench& bench, I2cHost& host)
      : bench_(bench), host_(host), link_(*bench.hdmi()), config_(bench.design().config) {}

  // With no room for an island, and just on either side of the room for a preamble.
  void play_bare() {
    for (const int blanking : {13, 14, 15, 61}) {
      bench_.set_activity(fmt::format("sending lines with {} clocks of blanking", blanking));
      change_to(raster({12, 2, 3, blanking - 5, false}));
      expect_video(bench_);
    }
  }

  // DE comes sooner than the design has measured, while InfoFrames wait.
  void play_ragged() {
    if (!bench_.video_host().wiring().has_de) return;
    bench_.set_activity("changing the blanking from line to line");
    // A lone pixel at each distance before a line.
    change_to({.timing = {{1, 0, 1, 20}, {64, 0, 1, 0}},
               .content = Feed::Content::noise,
               .ragged = true});
    expect_video(bench_, 3);
    change_to({.timing = {{8, 2, 3, 170}, {2, 0, 1, 0}},
               .content = Feed::Content::noise,
               .ragged = true});
    const auto& counts = link_.lenient_sink().counts();
    const std::int64_t before = counts.cut_islands;
    bench_.run_until([&] { return counts.cut_islands >= before + islands_to_cut; },
                     bench_.pixel_clocks(1000L * islands_to_cut));
    if (counts.cut_islands == before) throw Mismatch("no island was ever in a line's way");
  }

  void play_tight() {
    Random& random = bench_.random();
    for (const int blanking : tight_blankings) {
      const int room = blanking - least_back_porch;
      const int front = blanking == 63 ? 1 : random.between(1, room - 1);
      const int sync = blanking == 93 ? room - front : random.between(1, room - front);
      play_steady(raster({random.between(8, 40), front, sync, blanking - front - sync}),
                  few_samples);
    }
  }

  // A host may change to a mode that needs four packets a line.
  void play_long_lines() {
    if (!bench_.video_host().wiring().has_de) return;
    constexpr int blanking = 158;
    const double clocks = 3.5 * bench_.design().pixel_clock().in_hz() / config_.audio->rate;
    const int line = std::min(static_cast<int>(clocks), longest_line);
    play_steady(raster({line - blanking, 16, 96, blanking - 112}), few_samples);
  }

  // The mode's own lines fill the queue of samples as far as it goes.
  void play_own_lines() {
    Feed::Program program = small_program(bench_.design());
    program.timing.horizontal = timing_of(config_.mode).horizontal;
    program.short_blank_lines = false;
    // A field must still have room for its three InfoFrames, beside the samples and their clock.
    const model::Axis& across = program.timing.horizontal;
    const double seconds = across.total() / bench_.design().pixel_clock().in_hz();
    const int packets = std::min(4, (across.total() - across.active - 30) / 32);
    const double spare = packets - (link_.has_sound() ? seconds * (config_.audio->rate + 1000) : 0);
    int& lines = program.timing.vertical.active;
    lines = std::max(lines, std::min(static_cast<int>(4 / spare), config_.mode.vertical.active));
    // With a board, the picture has whole blocks of channel status.
    play_steady(program, bench_.role() == Role::core ? two_status_blocks : few_samples);
  }

  // CTS is measured, so a host at other rates gives each of its bits both levels.
  void play_other_rates() {
    link_.stop_listening();
    I2sHost& host = *link_.sound()->i2s();
    const auto& acrs = link_.lenient_sink().heard().acrs;
    const int n = acrs.back().acr.n;
    for (const int cts : {0x15555, 0x2AAAA}) {
      bench_.set_activity(fmt::format("sending I2S at the rate for a CTS of {}", cts));
      host.set_rate(bench_.design().pixel_clock().in_hz() * n / (128.0 * cts));
      const std::size_t before = acrs.size();
      const auto is_measured = [&] { return acrs.size() > before && acrs.back().acr.cts == cts; };
      if (bench_.run_until(is_measured, bench_.pixel_clocks(4L * cts))) continue;
      throw Mismatch(
          fmt::format("N / 128 samples take {} clocks, and CTS is {}", cts, acrs.back().acr.cts));
    }
    host.set_rate(config_.audio->rate * I2sHost::pace);
  }

  void change_to(const Feed::Program& program) {
    link_.stop_listening();
    bench_.feed().play(program);
    if (config_.has_i2c()) bench_.driver().set_up_link(host_);
  }

  [[nodiscard]] std::size_t samples() const { return samples_; }

 private:
  Feed::Program raster(model::Axis across) {
    ++rasters_;
    across.sync_positive = rasters_ % 2 == 0;
    return {{across, {8, 1, 2, 1, rasters_ / 2 % 2 == 0}}, Feed::Content::noise};
  }

  void play_steady(const Feed::Program& program, int samples) {
    constexpr std::array slots{16, 24, 32, 17, 23, 25, 31};
    const model::Axis& across = program.timing.horizontal;
    bench_.set_activity("sending packets on lines of " + to_text(across));
    change_to(program);
    if (link_.has_sound() && link_.sound()->is_i2s()) {
      link_.sound()->i2s()->set_slot_bits(slots.at(steady_rasters_++ % slots.size()));
      // The last samples of the old slots, and the CTS that spans the change.
      bench_.run_for(2 * sim::millisecond + 100 * sim::microsecond);
    }
    link_.start_listening(true);
    expect_video(bench_, 4);
    const double seconds = link_.has_sound() ? 1.0 * samples / config_.audio->rate : 0;
    bench_.run_for(static_cast<sim::Time>(seconds * sim::second));
    judge(across.total());
  }

  void judge(int line_clocks) {
    if (!link_.listener()) throw Mismatch("an HDMI sink gets no lines of pixels");
    const model::hdmi::Sink& sink = *link_.listener();
    const HdmiExpectation expected = link_.expectation(line_clocks);
    model::hdmi::Findings findings = hdmi_findings(sink, std::nullopt, expected);
    if (const auto avi = sink.heard().avi()) judge_avi(*avi, config_.mode, expected, findings);
    judge_sound(sink.heard(), {bench_.design().pixel_clock().in_hz(), line_clocks, sink.clock()},
                expected.rate, findings);
    if (!findings.empty()) throw Mismatch("an HDMI sink objects: " + findings.all().front().text);
    // A sink takes them, but this link opens an island only for a packet that waits.
    if (sink.heard().counts[model::hdmi::null_type] != 0)
      throw Mismatch("an island carries a null packet");
    if (const std::string fault = link_.sound_fault(line_clocks); !fault.empty())
      throw Mismatch(fault);
    samples_ += sink.heard().samples.size();
  }

  Bench& bench_;
  I2cHost& host_;
  HdmiLink& link_;
  const config::Config& config_;
  int rasters_ = 0;
  std::size_t steady_rasters_ = 0;
  std::size_t samples_ = 0;
};

}  // namespace

void play_lines_of_mode(Bench& bench, I2cHost& host) { TightRasters(bench, host).play_own_lines(); }

std::string play_tight_rasters(Bench& bench, I2cHost& host) {
  const config::Config& config = bench.design().config;
  TightRasters rasters(bench, host);
  const bool has_any_raster = !config.de_generator || config.control == config::Control::i2c;
  if (has_any_raster) {
    rasters.play_tight();
    if (config.audio && (config.audio->from_i2s || config.follows_clock()))
      rasters.play_long_lines();
    rasters.play_bare();
    rasters.play_ragged();
  }
  rasters.play_own_lines();
  if (config.audio && config.audio->from_i2s && bench.role() == Role::core)
    rasters.play_other_rates();
  rasters.change_to(small_program(bench.design()));
  expect_video(bench);
  const std::string played = has_any_raster ? "islands in tight blanking" : "islands";
  return config.audio ? fmt::format("{}, {} samples", played, rasters.samples()) : played;
}

}  // namespace tfpgen::check::tx
