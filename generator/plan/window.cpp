#include "plan/window.hpp"

#include <fmt/core.h>

namespace tfpgen::plan {
namespace {

// DVI sends no sync while DE is high, so a back porch must be left. A loose source's period may be
// 2% longer than the mode's.
std::pair<int, int> offsets_of(const config::Axis& axis, bool loose) {
  return {std::min(0, 1 - axis.back),
          axis.front + (loose ? static_cast<int>(axis.total() * config::loose_tolerance) : 0)};
}

}  // namespace

void check_window(const Design& design, Diagnostics& diagnostics) {
  const auto& config = design.config;
  const auto& source = config.user_source;
  const auto& mode = config.mode;
  if (!design.user->needs_window()) {
    if (!source.offset_is_given) return;
    return diagnostics.error(
        {config.file, "/source/offset", Code::conflict,
         fmt::format("{} has a DE of its own, so there is no window to move", source.top),
         R"(remove this key, or put "de": false in "ports" to use the syncs alone)"});
  }
  const auto is_long = [](const config::Axis& axis) { return axis.sync >= axis.total() / 2; };
  if (mode.interlaced || is_long(mode.horizontal) || is_long(mode.vertical) ||
      mode.horizontal.sync + mode.horizontal.back < 2) {
    return diagnostics.error(
        {config.file, "/source/ports", Code::port_missing,
         fmt::format("{} has no output de, and the syncs of {} cannot stand in for it", source.top,
                     mode.name),
         R"(add it, or give your name for "de" in the source's "ports")",
         "that takes a progressive mode whose pulses are shorter than half of their periods"});
  }
  const auto [left, right] = offsets_of(mode.horizontal, source.loose);
  const auto [up, down] = offsets_of(mode.vertical, source.loose);
  const auto [x, y] = source.offset;
  if (x >= left && x <= right && y >= up && y <= down) return;
  diagnostics.error(
      {config.file, "/source/offset", Code::outside_window,
       fmt::format("[{}, {}] moves the window into a sync pulse of {}", x, y, mode.name),
       fmt::format("keep x from {} to {} and y from {} to {}, or give the source's own "
                   R"(timing as the "mode")",
                   left, right, up, down)});
}

Module window_module(const config::Config& config) {
  Parameters parameters;
  const auto add = [&](const std::string& prefix, const config::Axis& axis, int offset) {
    parameters[prefix + "START"] = std::to_string(axis.sync + axis.back + offset);
    parameters[prefix + "ACTIVE"] = std::to_string(axis.active);
    parameters[prefix + "TOTAL"] = std::to_string(axis.total());
  };
  add("H_", config.mode.horizontal, config.user_source.offset[0]);
  add("V_", config.mode.vertical, config.user_source.offset[1]);
  return {"sync_window", parameters};
}

config::Mode source_mode(const Design& design) {
  config::Mode mode = design.config.mode;
  if (!design.user || !design.user->needs_window()) return mode;
  const auto [x, y] = design.config.user_source.offset;
  mode.horizontal.back += x;
  mode.horizontal.front -= x;
  mode.vertical.back += y;
  mode.vertical.front -= y;
  return mode;
}

}  // namespace tfpgen::plan
