// What a user's source sends, for a config whose mode is not yet known.
#pragma once

#include <optional>

#include "check/check.hpp"
#include "model/link/colour_extent.hpp"

namespace tfpgen::check {

struct Sighting {
  // `back` is all that is not the pulse, and the rest of each axis is empty.
  model::Timing syncs;
  bool syncs_swapped = false;
  bool de_inverted = false;
  std::optional<model::Timing> with_de;  // if DE, either way up, makes a raster with them
  model::ColourExtent::Span across;
  model::ColourExtent::Span down;
};

// Simulates the top of a design with no board for a few frames. Nothing if its syncs do not run.
// Throws Failure if it cannot be simulated.
std::optional<Sighting> first_look(const plan::Design& design, const Options& options);

}  // namespace tfpgen::check
