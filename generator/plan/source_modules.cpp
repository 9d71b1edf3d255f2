#include "plan/source_modules.hpp"

#include <cmath>

#include "plan/user_sound.hpp"
#include "plan/user_wrapper.hpp"
#include "plan/window.hpp"

namespace tfpgen::plan {
namespace {

Module raster(const config::Config& config) {
  const auto& mode = config.mode;
  Parameters parameters{{"INTERLACED", flag(mode.interlaced)},
                        {"DOUBLED", flag(config.doubles_pixels())}};
  for (const auto& [prefix, axis] :
       {std::pair{std::string("H_"), mode.horizontal}, {"V_", mode.vertical}}) {
    parameters[prefix + "ACTIVE"] = std::to_string(axis.active);
    parameters[prefix + "FRONT"] = std::to_string(axis.front);
    parameters[prefix + "SYNC"] = std::to_string(axis.sync);
    parameters[prefix + "BACK"] = std::to_string(axis.back);
    parameters[prefix + "POSITIVE"] = flag(axis.sync_positive);
  }
  return {"raster", parameters};
}

OnChipSource test_card(const config::Config& config) {
  const auto& mode = config.mode;
  const Parameters card{
      {"WIDTH", std::to_string(mode.horizontal.active / (config.doubles_pixels() ? 2 : 1))},
      {"DOUBLED", flag(config.doubles_pixels())},
      {"HEIGHT", std::to_string(mode.vertical.active)}};
  return {chip::Picture{"pattern_source"},
          {{"pattern_source", {{"IDLE", chip::idle_control(mode)}}},
           raster(config),
           {"test_card", card}}};
}

OnChipSource users_design(const Design& design) {
  const auto& user = *design.user;
  OnChipSource source{chip::Picture{"user_source", user.width_of("leds") != 0},
                      {user_source_module(design)}};
  if (design.config.user_source.latency) append(source.modules, {raster(design.config), {"delay"}});
  if (user.needs_window()) source.modules.push_back(window_module(design.config));
  if (!design.buttons.empty() || !design.user_clocks.empty()) source.modules.push_back({"sync"});
  if (!user.picture_clock.empty()) source.modules.push_back({"pixel_picker"});
  auto& connections = source.picture->connections;
  if (design.config.has_audio_ports()) {
    append(source.modules, user_sound_modules(user));
    for (const char* wire : {"audio_left", "audio_right", "audio_tick"}) connections[wire] = wire;
  }
  for (const auto& port : user.pinned)
    connections[own_net(port.name)] = design.top_names.at(port.name);
  for (const UserClock& clock : design.user_clocks) {
    const std::string& name = design.top_names.at(clock.port);
    if (!design.config.board) connections[own_net(clock.port)] = name;
    if (clock.pll) source.modules.push_back({"spare_pll"});
    if (clock.divider != 1) source.modules.push_back({"clock_divider"});
    source.clocks.push_back(
        {.name = name,
         .net = "u_source." + own_net(clock.port),
         .rate = clock.rate,
         .has_fabric_paths = false,
         .high_part = clock.divider == 1 ? 0.5 : std::floor(clock.divider / 2.0) / clock.divider,
         .is_asynchronous = true});
  }
  source.picture->takes_oscillator = takes_oscillator(design);
  return source;
}

}  // namespace

OnChipSource on_chip_source(const Design& design) {
  if (design.config.follows_clock()) return {};
  return design.user ? users_design(design) : test_card(design.config);
}

}  // namespace tfpgen::plan
