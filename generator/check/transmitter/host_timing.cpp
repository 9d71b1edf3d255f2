#include "check/transmitter/host_timing.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace tfpgen::check::tx {
namespace {

// In ps.
struct Window {
  double setup = 0;
  double hold = 0;

  [[nodiscard]] double middle() const { return (hold - setup) / 2; }
};

// From the TFP410's datasheet. The TFP420's has no figures.
Window host_window(const Setup& setup) {
  Window window = setup.design.config.bus_width == 12 ? Window{900, 1000} : Window{1200, 1300};
  if (!setup.is_picture) return window;
  if (setup.options.host_setup_ps) window.setup = *setup.options.host_setup_ps;
  if (setup.options.host_hold_ps) window.hold = *setup.options.host_hold_ps;
  return window;
}

const family::Sampling* sampling_of(const Setup& setup) {
  const auto& bus = setup.design.bus;
  return setup.role != Role::core && bus && !bus->is_output ? &bus->sampling : nullptr;
}

bool is_routed(const Setup& setup) {
  return setup.is_picture && setup.options.routed && sampling_of(setup) != nullptr;
}

// Until it is built, a design is taken to sample on the very edge at step 0.
Window fixed_needs(const Setup& setup) {
  if (is_routed(setup))
    return {setup.options.routed->setup * 1e3, setup.options.routed->hold * 1e3};
  const double early = sampling_of(setup) != nullptr ? sampling_of(setup)->early_at(0) : 0;
  return {-early, early};
}

// De-skew is set to make up for something: first for the FPGA's own offset, and then for the
// host's.
double skew_made_up_for(const Setup& setup, int steps) {
  const family::Sampling* sampling = sampling_of(setup);
  if (sampling == nullptr) return 0;
  const double middle = sampling->early_at(0);
  const double moved = std::clamp(steps * sampling->step_ps, middle - sampling->early_ps.front(),
                                  middle - sampling->early_ps.back());
  if (!is_routed(setup)) return moved;
  const double off_centre =
      fixed_needs(setup).middle() - sampling->early_at(steps) - host_window(setup).middle();
  return std::clamp(off_centre, std::min(0.0, moved), std::max(0.0, moved));
}

}  // namespace

HostTiming host_timing(const Setup& setup, int deskew_steps) {
  const double skew =
      setup.host_skew_ps != 0 ? setup.host_skew_ps : skew_made_up_for(setup, deskew_steps);
  const Window host = host_window(setup);
  const Window needs = fixed_needs(setup);
  return {std::llround((skew - host.setup + needs.setup) * sim::picosecond),
          std::llround((skew + host.hold - needs.hold) * sim::picosecond),
          static_cast<int>(std::lround(skew))};
}

bool misses_routed_window(const Setup& setup, int deskew_steps) {
  if (!is_routed(setup)) return false;
  const HostTiming timing = host_timing(setup, deskew_steps);
  const sim::Time sampled_at =
      -std::llround(sampling_of(setup)->early_at(deskew_steps) * sim::picosecond);
  return sampled_at < timing.from || sampled_at > timing.to;
}

std::string host_timing_note(const Setup& setup, int deskew_steps, int deskew_code) {
  const int skew = host_timing(setup, deskew_steps).skew_ps;
  std::string skewed = fmt::format("the host's data is {} ps {}, and the DK code is {}",
                                   std::abs(skew), skew > 0 ? "late" : "early", deskew_code);
  if (!misses_routed_window(setup, deskew_steps)) return setup.host_skew_ps != 0 ? skewed : "";
  const Window host = host_window(setup);
  const Window needs = fixed_needs(setup);
  const double early = sampling_of(setup)->early_at(deskew_steps);
  return fmt::format(
      "as routed, the bus needs {:.0f} ps of setup (at {}) and {:.0f} ps of hold (at {}), and this "
      "host gives {:.0f} and {:.0f}{}\n  help: if your host gives more, check with its figures: "
      "--host-setup PS --host-hold PS",
      needs.setup + early, setup.options.routed->setup_pin, needs.hold - early,
      setup.options.routed->hold_pin, host.setup - skew, host.hold + skew,
      skew == 0 ? "" : "; " + skewed);
}

}  // namespace tfpgen::check::tx
