#include "check/receiver/stimulus.hpp"

#include <fmt/core.h>

#include "check/band_walk.hpp"
#include "check/mismatch.hpp"
#include "check/receiver/lock.hpp"
#include "model/wording.hpp"

namespace tfpgen::check::rx {
namespace {

using model::data_lanes;
using model::symbol_bits;

constexpr double stimulus_jitter = 0.1;  // of a bit

void relock_with(Sender& sender, const model::Timing& raster) {
  sender.send_lines(1);
  sender.power_cycle();
  sender.raster = raster;
  sender.lock();
}

// DE's pulses and gaps, down to one pixel. A 201A's syncs need regular lines, so they stay idle.
void send_ragged_lines(Sender& sender, int count) {
  Random& random = sender.bench().random();
  const bool plain = !sender.bench().regenerates_syncs();
  for (int index = 0; index < count; ++index) {
    const int width = random.between(1, 9);
    Sender::Line line = sender.bare_line(width, random.between(1, 9));
    for (std::size_t x = width; x < line.size(); ++x) {
      if (x > static_cast<std::size_t>(width)) line[x] = line[x - 1];
      if (random.one_in(2)) line[x].ctl = random.byte() & 7;
      if (plain && random.one_in(2)) line[x].hsync = random.one_in(2);
      if (plain && random.one_in(2)) line[x].vsync = random.one_in(2);
    }
    sender.send(line);
  }
  sender.send(sender.bare_line(2, 64));
}

void send_with_error(Sender& sender, int place, int lane, int bit,
                     std::optional<std::uint8_t> ctl = std::nullopt) {
  Sender::Line line = sender.line();
  for (model::Video& video : line) {
    if (ctl && !video.de) video.ctl = *ctl;
  }
  sender.send(line, {.spoiled = place, .error = {lane, bit}});
  sender.send_lines(1);
}

}  // namespace

void play_alignment(Sender& sender) {
  Bench& bench = sender.bench();
  const auto send_both_contents = [&] {
    for (const auto content : {Sender::Content::ramp, Sender::Content::noise}) {
      sender.content = content;
      sender.send_lines(2);
    }
  };
  // Each lane in turn is the earliest, at each offset. Another is `skew` behind it.
  for (int trial = 0; trial < 33; ++trial) {
    const int first = trial % data_lanes;
    const int offset = trial / data_lanes % symbol_bits;
    const int skew = (trial + static_cast<int>(bench.options().seed % 11)) % 11;
    model::rx::LaneDelays delays{};
    delays.at(first) = offset;
    delays.at((first + 1) % data_lanes) = offset + skew;
    delays.at((first + 2) % data_lanes) = offset + bench.random().between(0, skew);
    const bool powers_down = trial % 2 == 0;
    bench.set_activity(powers_down ? "locking after a power-down" : "locking to lanes that moved");
    bench.distrust();
    if (powers_down) sender.power_cycle();
    bench.cable().set_delays(delays);
    sender.lock();
    send_both_contents();
  }
  bench.set_activity("locking to lanes that are 20 bits apart");
  // A serial lane's own phase and delay may add a bit or two.
  const int widest = bench.cable().is_serial() ? 16 : 20;
  const int last = 3 + widest;
  for (const auto& delays :
       {model::rx::LaneDelays{3, last, 9}, {9, 3, last}, {last, 9, 3}, {7, 2, 12}}) {
    sender.power_cycle();
    bench.cable().set_delays(delays);
    sender.lock();
    send_both_contents();
  }
}

void play_symbols(Sender& sender) {
  Bench& bench = sender.bench();
  bench.set_activity("sending every data symbol and token");
  const auto width = static_cast<std::size_t>(sender.raster.horizontal.active);
  const std::vector<std::uint8_t> bytes = model::coverage_bytes(static_cast<int>(width));
  const std::size_t lines = bytes.size() / width;
  for (std::size_t number = 0; number < lines; ++number) {
    Sender::Line line = sender.line();
    for (std::size_t x = 0; x < line.size(); ++x) {
      line[x].rgb = 0;
      if (x >= width && number % 2 == 1) line[x].ctl = bench.random().byte() & 15;
      for (std::size_t lane = 0; x < width && lane < data_lanes; ++lane) {
        const std::size_t from = (number + lane * lines / data_lanes) % lines;
        line[x].rgb |= std::uint32_t{bytes[from * width + x]} << 8 * lane;
      }
    }
    sender.send(line);
  }
  sender.send_frames(2);
  for (int lane = 0; lane < data_lanes; ++lane) {
    if (sender.coverage().all_data_cases() && sender.coverage().tokens(lane) == 0xF) continue;
    throw Mismatch("the stress test has missed a symbol on " + model::lane_name(lane));
  }
}

void play_blanking(Sender& sender) {
  Bench& bench = sender.bench();
  bench.set_activity("locking on eight tokens, with four in each later line");
  sender.send_lines(1);
  sender.power_cycle();
  sender.send(sender.bare_line(60, 8));
  for (int line = 1; line < lines_to_lock; ++line) sender.send(sender.bare_line(60, 4));
  bench.trust();
  for (int line = 0; line < 4; ++line) sender.send(sender.bare_line(60 + line, 4));
  bench.set_activity("sending lines and blanking of 1 to 9 pixels");
  send_ragged_lines(sender, 150);
  relock_with(sender, small_raster);
}

void play_bit_errors(Sender& sender) {
  Bench& bench = sender.bench();
  const model::Axis& across = sender.raster.horizontal;
  const int sync = across.active + across.front;
  sender.send_lines(2);
  for (const int place :
       {0, 1, across.active / 2, across.active - 1, across.active, across.active + 1, sync - 1,
        sync, across.total() - 2, across.total() - 1}) {
    for (int lane = 0; lane < data_lanes; ++lane) {
      const int chosen = bench.random().between(0, 8);
      for (int bit = 0; bit < symbol_bits; ++bit) {
        // At the serial pins a pixel costs ten times as much.
        if (bench.cable().is_serial() && bit < 9 && bit != chosen) continue;
        bench.set_activity(fmt::format("spoiling bit {} of {} at clock {} of a line", bit,
                                       model::lane_name(lane), place));
        send_with_error(sender, place, lane, bit);
      }
    }
  }
  bench.set_activity("spoiling each bit of each token that carries CTL bits");
  for (const std::uint8_t ctl : {0b0000, 0b0101, 0b1010, 0b1111}) {
    for (int bit = 0; bit < symbol_bits; ++bit) {
      for (const int lane : {1, 2}) send_with_error(sender, sync, lane, bit, ctl);
    }
  }
  bench.set_activity("inverting VSYNC for one pixel, at each place in the blanking");
  for (int place = across.active; place < across.total(); ++place) {
    send_with_error(sender, place, 0, symbol_bits - 1);
  }
}

void play_syncs(Sender& sender) {
  Bench& bench = sender.bench();
  for (int past_grid = 0; past_grid < 8; ++past_grid) {
    const bool positive = past_grid % 2 == 0;
    bench.set_activity(fmt::format("sending steady syncs {} pixels after DE", 8 + past_grid));
    relock_with(sender,
                {{24, 8 + past_grid, 19, 18 - past_grid, positive}, {3, 2, 1, 1, !positive}});
    sender.send_frames(1);
    bench.set_activity(fmt::format("jittering syncs that are {} pixels after DE", 8 + past_grid));
    sender.sync_jitter = true;
    sender.send_frames(2);
    sender.sync_jitter = false;
  }
  bench.set_activity("moving the syncs by a pixel in each line");
  relock_with(sender, {{24, 16, 19, 19, false}, {3, 1, 1, 1, false}});
  sender.send_lines(3);
  for (const int goal : {9, -9, 0}) {
    while (sender.sync_shift != goal) {
      sender.sync_shift += goal > sender.sync_shift ? 1 : -1;
      sender.send_lines(1);
    }
  }
  const bool counts_lines = bench.regenerates_syncs() && !bench.cable().is_serial();
  for (int extra = 64; counts_lines && extra <= 4096; extra *= 2) {
    bench.set_activity(fmt::format("keeping the syncs' grid in lines of {} pixels", 61 + extra));
    relock_with(sender, {{24, 11, 19, 7 + extra, false}, {2, 1, 1, 2, false}});
    sender.send_frames(1);
  }
  relock_with(sender, small_raster);
}

void play_output_modes(Sender& sender) {
  Bench& bench = sender.bench();
  const model::rx::OutputMode configured = bench.mode();
  const bool free = bench.design().config.control == config::Control::pins;
  for (unsigned row = 0; row < (free ? 16U : 1U); ++row) {
    const model::rx::OutputMode mode =
        free ? model::rx::OutputMode{(row & 1) != 0, (row & 2) != 0, (row & 4) != 0, (row & 8) != 0}
             : configured;
    bench.set_activity(fmt::format("with PIXS {:d}, OCK_INV {:d}, DFO {:d} and STAG {:d}",
                                   mode.two_pixels, mode.latch_on_rise, mode.gated,
                                   !mode.staggered));
    sender.send(sender.bare_line(2, 64));
    bench.set_mode(mode);
    sender.send(sender.bare_line(0, 8));
    bench.trust();
    for (int line = 0; line < 4; ++line) sender.send(sender.bare_line(60 + line / 2, 8 + line % 2));
    send_ragged_lines(sender, 12);
    relock_with(sender, small_raster);
    sender.send_frames(1);
  }
  sender.send_lines(1);
  bench.set_mode(configured);
  sender.lock();
}

std::string play_stimulus(Bench& bench) {
  const bool serial = bench.cable().is_serial();
  Sender sender(bench);
  bench.set_activity("locking after power-up");
  if (serial) pick_eyes(bench, stimulus_jitter);
  const sim::Time jitter = bench.cable().eyes().jitter;
  int longest_search = sender.lock();
  sender.send_frames(1);
  if (serial) play_tracking(sender);
  play_alignment(sender);
  if (!serial) play_lock_rules(sender);
  play_symbols(sender);
  play_blanking(sender);
  play_bit_errors(sender);
  play_syncs(sender);
  play_output_modes(sender);
  const bool takes_hdmi = bench.design().config.has_hdmi();
  if (takes_hdmi) play_hdmi(sender);
  if (takes_hdmi && serial) play_hdmi_tracking(sender);
  play_power(sender);
  if (!serial) play_sync_detect(sender);
  longest_search = std::max(longest_search, play_unplugging(sender));
  longest_search = std::max(longest_search, play_mode_change(sender));
  const bool drifts = serial && can_drift(bench);
  if (drifts) longest_search = std::max(longest_search, play_drift(sender));
  sender.send_lines(2);
  bench.distrust();

  const std::string played = fmt::format(
      "{}every symbol, offset and skew, bit errors, sync jitter, power-down, unplugging, a mode "
      "change{}; latency {}",
      takes_hdmi ? "DVI and HDMI sources; " : "",
      bench.design().config.wide_band ? " " + band_walk_text(*bench.design().clocking) : "",
      bench.latency());
  if (!serial) return played;
  return fmt::format("{}; {} ps of jitter{}; eyes found within {} pixels", played,
                     (jitter + sim::picosecond / 2) / sim::picosecond, drifts ? ", drift" : "",
                     longest_search);
}

}  // namespace tfpgen::check::rx
