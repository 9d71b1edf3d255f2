#include "plan/source_modules.hpp"

#include "plan/user_wrapper.hpp"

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
  OnChipSource source{chip::Picture{"user_source", design.user->width_of("leds") != 0},
                      {user_source_module(design)}};
  if (design.config.user_source.latency) append(source.modules, {raster(design.config), {"delay"}});
  if (!design.buttons.empty()) source.modules.push_back({"sync"});
  return source;
}

}  // namespace

OnChipSource on_chip_source(const Design& design) {
  if (design.config.follows_clock()) return {};
  return design.user ? users_design(design) : test_card(design.config);
}

}  // namespace tfpgen::plan
