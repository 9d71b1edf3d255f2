#pragma once

#include <deque>

#include "check/transmitter/bench.hpp"

namespace tfpgen::check::tx {

// Below the RTL, a user's source has no nets to watch. This gives the model the video that the link
// carries, so that the symbols must at least be the right code for it.
class LinkFollower {
 public:
  explicit LinkFollower(Bench& bench) : bench_(bench) {}

  void see(const model::Symbols& symbols);

 private:
  Bench& bench_;
  model::Video video_;
  std::deque<model::Symbols> waiting_;
};

}  // namespace tfpgen::check::tx
