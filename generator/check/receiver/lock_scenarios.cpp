// The scenarios that hold a core to the exact counts at which it gains and loses lock.
#include <fmt/core.h>

#include "check/mismatch.hpp"
#include "check/receiver/stimulus.hpp"
#include "model/wording.hpp"

namespace tfpgen::check::rx {
namespace {

constexpr int tokens_for_a_boundary = 8;
constexpr int disagreements_to_unlock = 16;

// Whether `locked` was at `level` after any of the line's pixels.
bool locked_was(bool level, Sender& sender, const Sender::Line& line) {
  bool seen = false;
  for (const model::Video& video : line) {
    sender.send(video);
    seen = seen || sender.bench().pins().locked.is(level);
  }
  return seen;
}

void move_boundary(Sender& sender, int lane) {
  Bench& bench = sender.bench();
  bench.set_activity("moving the word boundary of " + model::lane_name(lane));
  const auto slip = [&] {
    bench.distrust();
    sender.send(sender.bare_line(most_clocks, 0));
    model::rx::LaneDelays delays = bench.cable().delays();
    delays.at(lane) = (delays.at(lane) + bench.random().between(1, 9)) % model::symbol_bits;
    bench.cable().set_delays(delays);
  };
  slip();
  sender.send(sender.bare_line(most_clocks, tokens_for_a_boundary));
  if (!locked_was(false, sender, sender.bare_line(most_clocks, 0))) {
    throw Mismatch("locked stays high although eight tokens came at a new offset");
  }
  sender.lock();
  sender.send_lines(2);

  slip();
  sender.power_cycle();
  for (int line = 0; line < 8; ++line) {
    if (!locked_was(true, sender, sender.bare_line(20, tokens_for_a_boundary - 1))) continue;
    throw Mismatch("the core locks to a new offset on seven tokens");
  }
  sender.lock();
  sender.send_lines(2);
}

// A wrong bit in every second token makes one lane take blanking for a pixel.
void split_lanes_on_de(Sender& sender, int lane, int times) {
  Bench& bench = sender.bench();
  bench.set_activity(fmt::format("spoiling {} tokens of {}", times, model::lane_name(lane)));
  bench.distrust();
  const Sender::Line blanking = sender.bare_line(0, most_clocks);
  sender.send(blanking);
  for (int spoiled = 0; spoiled < times; ++spoiled) {
    sender.send(blanking[0], {{lane, spoiled % 9}});
    sender.send(blanking[0]);
  }
  if (const bool lost = locked_was(false, sender, blanking);
      lost != (times >= disagreements_to_unlock)) {
    throw Mismatch(fmt::format("locked {} after the lanes disagree about DE {} times",
                               lost ? "falls" : "stays high", times));
  }
  sender.lock();
  sender.send_lines(2);
}

}  // namespace

void play_lock_rules(Sender& sender) {
  for (int lane = 0; lane < model::data_lanes; ++lane) {
    move_boundary(sender, lane);
    split_lanes_on_de(sender, lane, disagreements_to_unlock - 1);
    split_lanes_on_de(sender, lane, disagreements_to_unlock);
  }
}

}  // namespace tfpgen::check::rx
