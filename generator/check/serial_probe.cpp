#include "check/serial_probe.hpp"

#include <fmt/core.h>

#include <bit>
#include <cmath>

#include "check/mismatch.hpp"
#include "model/wording.hpp"
#include "support/text.hpp"

namespace tfpgen::check {
namespace {

constexpr unsigned all_lanes = 0xF;
constexpr unsigned clock_lane_bit = 1U << model::clock_lane;
constexpr int longest_run = 6;  // the clock lane changes every five bits
constexpr std::uint64_t each_lane = 0x0001000100010001;

std::string first_lane(unsigned lanes) { return model::lane_name(std::countr_zero(lanes)); }

std::string nanoseconds(sim::Time time) { return decimal(sim::microseconds_of(time) * 1000, 3); }

}  // namespace

void SerialProbe::expect_rate(double hertz, double tolerance) {
  wanted_hertz_ = hertz;
  tolerance_ = tolerance;
  rest_time_ = sim::period_of(hertz);
}

void SerialProbe::mute(bool muted) {
  muted_ = muted;
  restart();
}

void SerialProbe::restart() {
  clock_edge_count_ = 0;
  bits_per_time_ = 0;
  bits_ = 0;
  bit_count_ = 0;
  deserializer_ = {};
}

SerialProbe::Event SerialProbe::on_change(sim::Time now, unsigned state) {
  state_ = state;
  const bool was_floating = floating_;
  const unsigned floats = state & 0xF0F0;
  floating_ = floats == (wiring_.has_minus ? 0xF0F0 : 0xF0);
  if (floating_) return was_floating ? Event::none : Event::floated;
  if (floats != 0 || (wiring_.has_minus && ((state ^ state >> 8) & all_lanes) != all_lanes)) {
    check_pairs(state);
  }
  if (wiring_.rests) {
    const bool is_low = (state & all_lanes) == 0;
    floating_ = was_floating && is_low;
    if (floating_) return Event::none;
    at_rest_from_ = is_low ? now + rest_time_ : sim::never;
  }
  const unsigned lanes = (state ^ wiring_.crossed) & all_lanes;
  Event event = Event::none;
  if (was_floating) {
    restart();
    event = Event::driven;
  } else if (bits_per_time_ != 0) {
    event = take_bits(now);
  } else if (!muted_ && (lanes & ~lanes_ & clock_lane_bit) != 0) {
    time_clock_lane(now);
  }
  lanes_ = lanes;
  last_change_ = now;
  return event;
}

SerialProbe::Event SerialProbe::come_to_rest() {
  at_rest_from_ = sim::never;
  floating_ = true;
  return Event::floated;
}

void SerialProbe::check_pairs(unsigned state) const {
  const unsigned floats = (state >> 4 | state >> 12) & all_lanes;
  if (floats != 0) {
    throw Mismatch(fmt::format("a pad of {} floats while others are driven", first_lane(floats)));
  }
  const unsigned equal = ~(state ^ state >> 8) & all_lanes;
  throw Mismatch(fmt::format("the pair of {} is not complementary: tmds_p and tmds_n are both {}",
                             first_lane(equal), state >> std::countr_zero(equal) & 1));
}

void SerialProbe::time_clock_lane(sim::Time now) {
  clock_edges_[clock_edge_count_++] = now;
  if (clock_edge_count_ < clock_edges_.size()) return;
  const sim::Time first = clock_edges_[1] - clock_edges_[0];
  for (std::size_t edge = 2; edge < clock_edges_.size(); ++edge) {
    const sim::Time next = clock_edges_[edge] - clock_edges_[edge - 1];
    if (std::abs(next - first) <= first / 100) continue;
    throw Mismatch(fmt::format(
        "lane 3 (clock) is not one pulse for each symbol: it rises after {} ns and after {} ns\n"
        "  likely cause: the serializer sends bits out of order, or this pair carries data",
        nanoseconds(first), nanoseconds(next)));
  }
  const double period = static_cast<double>(now - clock_edges_[0]) / (clock_edges_.size() - 1);
  pixel_hertz_ = sim::megahertz_of(period) * 1e6;
  if (wanted_hertz_ != 0) check_rate();
  bits_per_time_ = model::symbol_bits / period;
}

void SerialProbe::check_rate() const {
  const double error = pixel_hertz_ / wanted_hertz_ - 1;
  if (std::abs(error - 1) < 2 * tolerance_) {
    throw Mismatch(
        "lane 3 (clock) is not one pulse for each symbol: it has twice the pixel clock's rate\n"
        "  likely cause: a DDR pad sends its two bits out of order, or a PLL divider is halved");
  }
  if (std::abs(error) > tolerance_) {
    throw Mismatch(fmt::format(
        "the bit rate is {} Mb/s, a pixel clock of {} MHz, where {} MHz is wanted ({:+.2f}%)\n"
        "  likely cause: a wrong PLL divider, or a serializer that does not send ten bits a pixel",
        decimal(pixel_hertz_ / 1e5, 2), decimal(pixel_hertz_ / 1e6, 3),
        decimal(wanted_hertz_ / 1e6, 3), 100 * error));
  }
}

// The lanes have kept `lanes_` since the last change.
SerialProbe::Event SerialProbe::take_bits(sim::Time now) {
  const double elapsed = static_cast<double>(now - last_change_) * bits_per_time_;
  const int count = static_cast<int>(std::lrint(std::min(elapsed, 1e6)));
  if (count > longest_run || std::abs(elapsed - count) > 0.2 || (count == 0 && elapsed > 0)) {
    throw Mismatch(fmt::format(
        "the pads change {} bit times after their last edge; lane 3 (clock) must change every "
        "five, and the others on whole bits\n"
        "  likely cause: a glitch, a clock that stopped, or pads on different clocks",
        decimal(elapsed, 2)));
  }
  // Spreads lane n to bit 16 n.
  const std::uint64_t levels = lanes_ * std::uint64_t{0x0000200040008001} & each_lane;
  bits_ |= levels * ((1U << count) - 1) << bit_count_;
  bit_count_ += count;
  if (bit_count_ < model::symbol_bits) return Event::none;

  model::LineBits word;
  for (std::size_t lane = 0; lane < word.size(); ++lane) {
    word[lane] = bits_ >> (16 * lane) & model::symbol_mask;
  }
  bits_ = bits_ >> model::symbol_bits & each_lane * 0x3F;
  bit_count_ -= model::symbol_bits;
  const bool whole = deserializer_.push_word(word);
  if (deserializer_.fault()) throw Mismatch(*deserializer_.fault());
  return whole ? Event::symbols : Event::none;
}

std::string SerialProbe::why_no_symbols(sim::Time now) const {
  if (floating_) return wiring_.rests ? "the pads rest" : "the pads float";
  if (bits_per_time_ == 0 || static_cast<double>(now - last_change_) * bits_per_time_ > 10) {
    return "lane 3 (clock) does not toggle";
  }
  if (deserializer_.locked()) return "";
  return deserializer_.why_not_locked() +
         "\n  likely cause: the serializer sends bits out of order, or the lane is stuck";
}

}  // namespace tfpgen::check
