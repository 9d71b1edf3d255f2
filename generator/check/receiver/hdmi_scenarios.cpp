// The scenarios of a receiver that takes HDMI sources too.
#include <fmt/core.h>

#include "check/receiver/lock.hpp"
#include "check/receiver/stimulus.hpp"
#include "model/wording.hpp"

namespace tfpgen::check::rx {
namespace {

namespace hdmi = model::hdmi;
using hdmi::Placement;

// The blanking holds two packets, or one with room to move. An island there spans HSYNC's edges.
constexpr model::Timing island_raster{{24, 27, 22, 46, false}, {3, 1, 1, 5, true}};

constexpr std::uint32_t video_guard_pixel = 0xAB55AB;
constexpr std::uint32_t island_guard_pixel = 0x55556D;
constexpr std::uint8_t video_preamble = 8;  // as Sender takes CTL
constexpr std::uint8_t island_preamble = 8 | 2;

void send_placements(Sender& sender) {
  sender.bench().set_activity("sending HDMI with islands of every size and place");
  for (const Placement placement : {Placement::none, Placement::on_need, Placement::dense}) {
    sender.islands = placement;
    sender.send_frames(1);
  }
  sender.islands = Placement::varied;
  sender.send_frames(6);
  sender.bench().set_activity("sending HDMI lines of 1 to 4 pixels, with little blanking");
  for (int line = 0; line < 16; ++line) sender.send(sender.bare_line(1 + line % 4, 11 + line / 2));
}

// An edge at each clock of a blanking, and every TERC4 symbol on lane 0.
void send_syncs_in_islands(Sender& sender) {
  Bench& bench = sender.bench();
  bench.set_activity("changing the syncs at each clock of an island");
  sender.islands = Placement::dense;
  for (int place = 0; place < 62; ++place) {
    Sender::Line line = sender.bare_line(4, 62);
    for (int x = 4 + place; x < std::ssize(line); ++x) {
      line[x].hsync ^= (place & 1) != 0;
      line[x].vsync ^= (place & 2) != 0;
    }
    sender.send(line);
  }
  sender.most_packets = 1;  // half of the symbols come only on an island's first clock
  for (int repeat = 0; repeat < 32; ++repeat) {
    Sender::Line line = sender.bare_line(4, 160);
    for (model::Video& video : line) {
      video.hsync = bench.random().one_in(2);
      video.vsync = bench.random().one_in(2);
    }
    sender.send(line);
  }
  sender.most_packets = hdmi::most_packets;
}

void send_pixels_like_guards(Sender& sender) {
  sender.bench().set_activity("sending HDMI pixels that equal a guard band");
  for (const std::uint32_t rgb : {video_guard_pixel, island_guard_pixel}) {
    Sender::Line line = sender.line();
    for (model::Video& video : line) video.rgb = rgb;
    sender.send(line);
  }
}

// Each lacks one thing of HDMI's lead-in, or has all of it on only two lanes.
void send_dvi_like_hdmi(Sender& sender) {
  sender.bench().set_activity("sending DVI whose CTL bits and pixels are nearly HDMI's lead-in");
  sender.islands.reset();
  const auto send_line = [&](std::uint8_t ctl, int clocks, std::uint32_t one, std::uint32_t two) {
    Sender::Line line = sender.line();
    for (int x = 0; x < clocks; ++x) line[line.size() - 1 - x].ctl = ctl;
    sender.send(line);
    line = sender.line();
    line[0].rgb = one;
    line[1].rgb = two;
    sender.send(line);
  };
  for (const auto& [ctl, guard] :
       {std::pair{video_preamble, video_guard_pixel}, {island_preamble, island_guard_pixel}}) {
    send_line(ctl, hdmi::preamble_clocks - 1, guard, guard);
    for (const int bit : {1, 2, 4, 8}) send_line(ctl ^ bit, 12, guard, guard);
    for (int lane = 0; lane < model::data_lanes; ++lane) {
      const std::uint32_t near = guard ^ 0x30U << 8 * lane;
      const std::uint32_t far = guard ^ 0x303030U ^ 0x30U << 8 * lane;
      send_line(ctl, 12, near, near);
      send_line(ctl, 12, guard, far);
      send_line(ctl, 12, far, guard);
    }
  }
}

void send_switches(Sender& sender) {
  Bench& bench = sender.bench();
  bench.set_activity("switching between DVI and HDMI on a live link");
  for (int line = 0; line < 24; ++line) {
    sender.islands = bench.random().one_in(2) ? std::optional(Placement::varied) : std::nullopt;
    sender.send_lines(1);
  }
  for (const auto islands : {std::optional<Placement>(), {Placement::dense}}) {
    sender.islands = islands;
    sender.send_frames(1);
  }
}

// With dense islands, the places of the periods are known.
void send_spoiled_periods(Sender& sender) {
  Bench& bench = sender.bench();
  sender.islands = Placement::dense;
  const model::Axis& across = sender.raster.horizontal;
  const int guard = across.active + hdmi::shortest_control;
  const int trailing = guard + hdmi::guard_clocks + 2 * hdmi::packet_clocks;
  const int sync = across.active + across.front;
  const int end = across.total();
  for (const int place :
       {guard - 8, guard - 2, guard - 1, guard, guard + 1, guard + 2, sync - 1, sync, trailing,
        trailing + 1, trailing + 2, end - 10, end - 4, end - 3, end - 2, end - 1}) {
    for (int lane = 0; lane < model::data_lanes; ++lane) {
      const int chosen = bench.random().between(0, 8);
      for (int bit = 0; bit < model::symbol_bits; ++bit) {
        if (bench.cable().is_serial() && bit < 9 && bit != chosen) continue;
        bench.set_activity(fmt::format("spoiling bit {} of {} at clock {} of an HDMI line", bit,
                                       model::lane_name(lane), place));
        sender.send(sender.line(), {.spoiled = place, .error = {lane, bit}});
      }
    }
  }
}

}  // namespace

void play_hdmi(Sender& sender) {
  Bench& bench = sender.bench();
  const auto relock = [&](const model::Timing& raster, std::optional<Placement> islands) {
    sender.power_cycle();
    sender.raster = raster;
    sender.islands = islands;
    sender.lock();
  };
  bench.set_activity("locking to HDMI, on control periods of 12 clocks");
  relock({{24, 16, 24, 22, false}, {3, 1, 1, 1, true}}, Placement::dense);
  play_alignment(sender);
  relock(island_raster, Placement::varied);
  sender.send_lines(2);
  send_pixels_like_guards(sender);
  send_spoiled_periods(sender);
  send_switches(sender);
  send_dvi_like_hdmi(sender);
  send_placements(sender);
  // A 201A's syncs need regular lines.
  if (!bench.regenerates_syncs()) send_syncs_in_islands(sender);
  relock(small_raster, std::nullopt);
  sender.send_frames(1);
}

void send_busy_spare_line(Sender& sender, int from, int until) {
  const Sender::Line frame = sender.frame();
  const int spare_line = sender.raster.vertical.active * sender.raster.horizontal.total();
  const auto start = frame.begin() + spare_line + from;
  const auto end = frame.begin() + spare_line + until;
  sender.islands = Placement::none;
  sender.send({frame.begin(), start}, {.pixel_follows = false});
  sender.islands = Placement::dense;
  sender.send({start, end}, {.pixel_follows = false});
  sender.islands = Placement::none;
  sender.send({end, frame.end()});
}

void play_hdmi_tracking(Sender& sender) {
  Bench& bench = sender.bench();
  const model::rx::LaneDelays delays = bench.cable().delays();
  // Lane 0 is the earliest, and then the latest.
  for (const auto& skewed : {model::rx::LaneDelays{4, 19, 12}, {19, 4, 7}}) {
    bench.set_activity("tracking beside islands that span the end of a sweep");
    sender.power_cycle();
    bench.cable().set_delays(skewed);
    sender.raster = tracked_raster;
    sender.islands = Placement::none;
    sender.lock();
    sender.most_packets = 1;  // and so one in every 48 clocks
    for (int from = 440 + bench.random().between(0, 1); from < 488; from += 2) {
      send_busy_spare_line(sender, from, 700);
    }
    sender.most_packets = hdmi::most_packets;
    send_busy_spare_line(sender, 400, 1100);
  }
  bench.set_activity("tracking beside islands that hide the eye");
  for (int frame = 0; frame < 6; ++frame) send_busy_spare_line(sender, 36, 330);
  bench.set_activity("tracking beside islands at the start of a sweep");
  for (int from = 0; from < 36; from += 7) {
    send_busy_spare_line(sender, from - bench.random().between(0, 6), 200);
  }
  bench.set_activity("changing to DVI after a sweep");
  sender.islands.reset();
  sender.send_frames(1);
  sender.power_cycle();
  bench.cable().set_delays(delays);
  sender.raster = small_raster;
  sender.lock();
  sender.send_frames(1);
}

}  // namespace tfpgen::check::rx
