// What lies between a transmitter's symbols and a receiver's inputs.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <limits>
#include <random>

#include "model/link/tmds.hpp"

namespace tfpgen::model::rx {

using Femtoseconds = std::int64_t;
using LaneDelays = std::array<int, data_lanes>;  // in bits, 0 to 50

// Delays each lane by whole bits, which gives it a word offset and a skew.
class WordCable {
 public:
  void set_delays(const LaneDelays& delays) { delays_ = delays; }
  [[nodiscard]] const LaneDelays& delays() const { return delays_; }

  // The ten line bits of each lane that arrive while `symbols` leave.
  Symbols carry(const Symbols& symbols);

 private:
  LaneDelays delays_{};
  std::array<std::uint64_t, data_lanes> history_{};
};

// Where the data edges are against the clock lane's, which is clean.
struct Eyes {
  std::array<Femtoseconds, data_lanes> phase{};  // positive is late
  std::array<Femtoseconds, data_lanes> drift{};  // added to the phase with each pixel
  Femtoseconds jitter = 0;                       // peak to peak: uniform, and new for each edge
};

// Turns words into edges on four lanes; 3 is the clock.
class SerialCable {
 public:
  static constexpr Femtoseconds no_edge = std::numeric_limits<Femtoseconds>::max();

  explicit SerialCable(std::uint64_t seed) : random_(seed) {}

  Eyes& eyes() { return eyes_; }

  // The words arrive a period after `start`, which leaves room for early edges.
  void carry(const Symbols& words, Femtoseconds start, Femtoseconds period);

  // Loses the edges on their way. The lanes keep their levels.
  void unplug();

  [[nodiscard]] Femtoseconds next_edge() const { return next_edge_; }

  // Lane n in bit n, after the edges that are due.
  unsigned levels_at(Femtoseconds now);

 private:
  void add_edge(int lane, Femtoseconds time);

  std::mt19937_64 random_;
  Eyes eyes_;
  std::array<std::deque<Femtoseconds>, data_lanes + 1> edges_;
  unsigned sent_ = 0;  // the levels after every edge in edges_
  unsigned levels_ = 0;
  Femtoseconds next_edge_ = no_edge;
};

}  // namespace tfpgen::model::rx
