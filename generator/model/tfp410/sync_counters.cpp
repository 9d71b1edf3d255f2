#include "model/tfp410/sync_counters.hpp"

#include <algorithm>

namespace tfpgen::model::tfp410 {

void PeriodMeter::clear() {
  value_ = 0;
  counting_ = false;
  trusted_edges_ = 0;
  surely_zero_ = edge_in_flight_for_ == 0;
}

void PeriodMeter::end_period() {
  const int measured = counting_ ? static_cast<int>(ticks_ & 0x7FF) : 0;
  if (measured != value_ || trusted_edges_ < 2) unreadable_for_ = landing_clocks_;
  if (measured != value_) ++changes_;
  value_ = measured;
  ticks_ = 0;
  counting_ = true;
  surely_zero_ = false;
  trusted_edges_ = std::min(trusted_edges_ + 1, 2);
  edge_in_flight_for_ = landing_clocks_;
}

}  // namespace tfpgen::model::tfp410
