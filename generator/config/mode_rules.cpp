#include "config/mode_rules.hpp"

#include <fmt/core.h>

namespace tfpgen::config {
namespace {

constexpr int min_horizontal_blanking = 12;

bool fits_counters(const Axis& axis, std::string_view direction, std::vector<TimingFault>& faults) {
  const std::size_t before = faults.size();
  if (axis.active < min_active || axis.active > max_active) {
    faults.push_back({fmt::format("the {} active size is {}", direction, axis.active),
                      fmt::format("keep it from {} to {}", min_active, max_active)});
  } else if (axis.total() > max_total) {
    faults.push_back({fmt::format("the {} total is {}", direction, axis.total()),
                      fmt::format("keep it at most {}, the range of the counters", max_total)});
  }
  if (axis.front < 0 || axis.sync < 1 || axis.back < 0) {
    faults.push_back({fmt::format("the {} front porch, sync and back porch come to {}, {} and {}",
                                  direction, axis.front, axis.sync, axis.back),
                      "keep active size <= sync start < sync end <= total"});
  }
  return faults.size() == before;
}

}  // namespace

std::vector<TimingFault> timing_faults(double mhz, const Axis& horizontal, const Axis& vertical,
                                       bool interlaced) {
  std::vector<TimingFault> faults;
  if (interlaced &&
      (vertical.active % 2 != 0 || horizontal.total() % 2 != 0 || vertical.back == 0)) {
    faults.push_back({"these timings do not split into two fields",
                      "with interlace, make the active height and the horizontal total even, and "
                      "the vertical back porch at least 1"});
  }
  if (mhz < min_pixel_mhz || mhz > max_pixel_mhz) {
    faults.push_back({fmt::format("the pixel clock is {} MHz", mhz),
                      fmt::format("give it in MHz, from {} to {}", min_pixel_mhz, max_pixel_mhz)});
  }
  if (horizontal.back == 0) {
    faults.push_back({"the horizontal back porch is 0",
                      "make it at least 1: DVI sends syncs only between active pixels"});
  }
  const int blanking = horizontal.total() - horizontal.active;
  if (fits_counters(horizontal, "horizontal", faults) && blanking < min_horizontal_blanking) {
    faults.push_back({fmt::format("the horizontal blanking is {} pixels", blanking),
                      fmt::format("a monitor needs at least {} to find word boundaries",
                                  min_horizontal_blanking)});
  }
  fits_counters(vertical, "vertical", faults);
  return faults;
}

}  // namespace tfpgen::config
