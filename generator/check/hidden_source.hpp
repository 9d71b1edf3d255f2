#pragma once

#include <deque>

#include "check/bench.hpp"

// Below the RTL, a user's source has no nets to watch. The symbols must then be the model's for the
// video that they carry, and the frames must be those of the RTL.
namespace tfpgen::check {

// Gives the model the video that the link carries.
class LinkFollower {
 public:
  explicit LinkFollower(Bench& bench) : bench_(bench) {}

  void see(const model::Symbols& symbols);

 private:
  Bench& bench_;
  model::Video video_;
  std::deque<model::Symbols> waiting_;
};

// Simulates the RTL too, and makes any difference from the frames in `result` its mismatch.
void compare_with_rtl(const plan::Design& design, const Options& options, Result& result);

}  // namespace tfpgen::check
