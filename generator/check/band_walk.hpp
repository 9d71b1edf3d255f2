// The pixel clocks that a design which follows one is given in turn.
#pragma once

#include <string>
#include <vector>

#include "family/clocking.hpp"

namespace tfpgen::check {

// A wide band is crossed upwards and downwards, close to each side of the 40 MHz at which its
// ranges meet. An octave is tried just inside each end.
inline std::vector<Frequency> band_walk(const family::Clocking& clocking) {
  const double low = clocking.band->low.in_mhz();
  const double high = clocking.band->high.in_mhz();
  const double margin = (high - low) / 100;
  std::vector<Frequency> rates;
  for (const double mhz : clocking.is_wide ? std::vector{25.0, 39.9, 40.1, 80.0, 40.0, 39.7}
                                           : std::vector{low + margin, high - margin}) {
    rates.push_back(Frequency::from_mhz(mhz));
  }
  return rates;
}

inline std::string band_walk_text() { return "from 25 to 80 MHz and back through 40"; }

}  // namespace tfpgen::check
