#include "model/receiver/cable.hpp"

#include <algorithm>

namespace tfpgen::model::rx {

Symbols WordCable::carry(const Symbols& symbols) {
  constexpr int newest_shift = 50;
  Symbols words;
  for (int lane = 0; lane < data_lanes; ++lane) {
    history_[lane] = history_[lane] >> symbol_bits | std::uint64_t{symbols[lane]} << newest_shift;
    words[lane] = history_[lane] >> (newest_shift - delays_[lane]) & symbol_mask;
  }
  return words;
}

void SerialCable::carry(const Symbols& words, Femtoseconds start, Femtoseconds period) {
  for (int lane = 0; lane <= clock_lane; ++lane) {
    const bool data = lane != clock_lane;
    const unsigned word = data ? words[lane] : clock_symbol;
    if (data) eyes_.phase[lane] += eyes_.drift[lane];
    for (int bit = 0; bit < symbol_bits; ++bit) {
      if (((word >> bit ^ sent_ >> lane) & 1) == 0) continue;
      Femtoseconds time = start + period + period * bit / symbol_bits;
      if (data) time += eyes_.phase[lane];
      if (data && eyes_.jitter > 0) {
        time += static_cast<Femtoseconds>(random_() % (eyes_.jitter + 1)) - eyes_.jitter / 2;
      }
      add_edge(lane, std::max(time, start));
    }
  }
}

void SerialCable::add_edge(int lane, Femtoseconds time) {
  if (!edges_[lane].empty()) time = std::max(time, edges_[lane].back());
  edges_[lane].push_back(time);
  sent_ ^= 1U << lane;
  next_edge_ = std::min(next_edge_, time);
}

void SerialCable::unplug() {
  edges_ = {};
  sent_ = levels_;
  next_edge_ = no_edge;
}

unsigned SerialCable::levels_at(Femtoseconds now) {
  next_edge_ = no_edge;
  for (int lane = 0; lane <= clock_lane; ++lane) {
    auto& edges = edges_[lane];
    for (; !edges.empty() && edges.front() <= now; edges.pop_front()) levels_ ^= 1U << lane;
    if (!edges.empty()) next_edge_ = std::min(next_edge_, edges.front());
  }
  return levels_;
}

}  // namespace tfpgen::model::rx
