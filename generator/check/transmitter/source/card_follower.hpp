#pragma once

#include <optional>
#include <vector>

#include "check/transmitter/bench.hpp"
#include "model/link/raster.hpp"

namespace tfpgen::check::tx {

// Gives the model the test card in step with a design that makes its own. Only the pins say where
// that design is in its frame, so the symbols wait until VSYNC changes.
class CardFollower {
 public:
  // `from_reset`: nothing has changed since power-up, so the symbols that waited can be compared.
  CardFollower(Bench& bench, const image::Image& card, bool from_reset);

  void see(const model::Symbols& symbols);

 private:
  void begin(bool vsync, bool second_field);
  void feed_one();

  Bench& bench_;
  const image::Image& card_;
  model::Timing timing_;
  bool from_reset_;
  std::optional<int> syncs_;  // as lane 0 last sent them
  std::vector<model::Symbols> waiting_;
  std::optional<model::RasterWalker> walker_;
};

}  // namespace tfpgen::check::tx
