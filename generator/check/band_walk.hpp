// The pixel clocks that a design which follows one is given in turn.
#pragma once

#include <string>
#include <vector>

#include "family/clocking.hpp"
#include "support/text.hpp"

namespace tfpgen::check {

// A wide band is crossed upwards and downwards, close to each side of the border at which its
// ranges meet. An octave is tried just inside each end.
inline std::vector<Frequency> band_walk(const family::Clocking& clocking) {
  const double low = clocking.band->low.in_mhz();
  const double high = clocking.band->high.in_mhz();
  const double margin = (high - low) / 100;
  const double border = clocking.border.value_or(Frequency()).in_mhz();
  std::vector<Frequency> rates;
  for (const double mhz :
       clocking.is_wide() ? std::vector{low, border - 0.1, border + 0.1, high, border, border - 0.3}
                          : std::vector{low + margin, high - margin}) {
    rates.push_back(Frequency::from_mhz(mhz));
  }
  return rates;
}

inline std::string band_walk_text(const family::Clocking& clocking) {
  return "from " + decimal(clocking.band->low.in_mhz(), 3) + " to " + clocking.band->high.text() +
         " and back through " + decimal(clocking.border->in_mhz(), 3);
}

}  // namespace tfpgen::check
