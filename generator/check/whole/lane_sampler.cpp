#include "check/whole/lane_sampler.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "check/timing_text.hpp"
#include "model/wording.hpp"
#include "support/text.hpp"

namespace tfpgen::check::whole {
namespace {

using model::lane_name;

constexpr double most_wander = 0.3;  // of an edge, in bits

}  // namespace

LaneSampler::Event LaneSampler::feed(sim::Time now, unsigned lanes) {
  const unsigned changed = lanes ^ std::exchange(levels_, lanes);
  bool is_sound = true;
  for (int lane = 0; lane < model::data_lanes; ++lane) {
    if ((changed >> lane & 1) != 0) is_sound &= take_edge(lane, (lanes >> lane & 1) != 0, now);
  }
  const Event event = (changed & lanes) >> model::clock_lane != 0 ? take_rise(now) : Event::none;
  if (is_sound && event != Event::trouble) return event;
  bits_per_time_ = 0;
  words_ = 0;
  return Event::trouble;
}

bool LaneSampler::take_edge(int index, bool level, sim::Time now) {
  Lane& lane = lanes_[index];
  shortest_pulse_[0] = std::min(shortest_pulse_[0], now - std::exchange(lane.last_edge, now));
  if (bits_per_time_ == 0) {
    if (level) rises_[index].rise_is_trouble(now);
    return true;
  }
  const double at = static_cast<double>(now - clock().last_rise()) * bits_per_time_;
  if (at > 2 * model::symbol_bits) {
    trouble_ = lane_name(model::clock_lane) + " stops while the data goes on";
    return false;
  }
  if (!lane.phase) lane.phase = at - std::nearbyint(at);
  const auto bit = std::lrint(at - *lane.phase);
  if (const double off = std::abs(at - *lane.phase - static_cast<double>(bit)); off > most_wander) {
    trouble_ =
        fmt::format("the edges of {} do not keep to ten bits a clock: one is {} of a bit out",
                    lane_name(index), decimal(off, 2));
    return false;
  }
  const std::int32_t from_here = -(1 << bit);
  lane.bits = level ? lane.bits | from_here : lane.bits & ~from_here;
  return true;
}

LaneSampler::Event LaneSampler::take_rise(sim::Time now) {
  if (rises_[model::clock_lane].rise_is_trouble(now)) {
    trouble_ = lane_name(model::clock_lane) + " " + clock().unsteadiness();
    return Event::trouble;
  }
  if (!clock().is_steady()) return Event::none;
  if (++words_ == 4096) {
    words_ = 256;
    shortest_pulse_ = {sim::never, shortest_pulse_[0]};
  }
  if (bits_per_time_ == 0) {
    if (words_ == 1) shortest_pulse_ = {sim::never, shortest_pulse_[0]};
    if (words_ < 32) return Event::none;
    bits_per_time_ = model::symbol_bits / static_cast<double>(clock().period());
    for (int index = 0; index < model::data_lanes; ++index) {
      lanes_[index].phase.reset();
      lanes_[index].bits = -static_cast<std::int32_t>(levels_ >> index & 1);
    }
    return Event::none;
  }
  for (int index = 0; index < model::data_lanes; ++index) {
    word_[index] = lanes_[index].bits & model::symbol_mask;
    lanes_[index].bits >>= model::symbol_bits;
  }
  return Event::word;
}

std::string LaneSampler::causes(sim::Time now) const {
  std::string text;
  for (int index = 0; index < model::data_lanes; ++index) {
    if (now - lanes_[index].last_edge > sim::millisecond / 10) {
      text += labelled("cause", lane_name(index) + " does not toggle");
    } else if (rises_[index].is_steady() && !clock().is_steady() && text.empty()) {
      return labelled(
          "likely cause",
          fmt::format(R"(the clock is on bit {} of "tmds_p", and belongs on bit 3)", index));
    }
  }
  const sim::Time bit = std::ranges::min(shortest_pulse_);
  if (!text.empty() || !clock().is_steady() || bit == sim::never) return text;
  const double bits = static_cast<double>(clock().period()) / static_cast<double>(bit);
  if (std::abs(bits - model::symbol_bits) < 0.9) return "";
  const std::string split =
      std::abs(2 * bits - model::symbol_bits) < 0.9
          ? labelled("note",
                     "swapped inputs of a DDR cell do that too, by splitting the clock's pulse")
          : "";
  return labelled(
             "likely cause",
             fmt::format(
                 "the shortest pulse of the data is {}, which makes {} bits a clock and not 10; "
                 "the serializer's clock or the clock lane has the wrong rate, or a pin glitches",
                 ns_text(bit), decimal(bits, 1))) +
         split;
}

}  // namespace tfpgen::check::whole
