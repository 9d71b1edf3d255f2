#include "config/receiver_reader.hpp"

#include <fmt/core.h>

#include "config/board_reader.hpp"

namespace tfpgen::config {
namespace {

constexpr int regenerated_grid = 8;
constexpr int regenerated_reach = 6;

bool has_ddc_pins(const Config& config) {
  if (!config.board || !config.board->input) return false;
  const auto has = [&](const std::string& role) {
    return config.board->input->pins.contains(role) || config.pins.contains(config.part.pin(role));
  };
  return has("bsel_scl") || has("dsel_sda");
}

void check_sink(const Value& root, const Config& config, Report& report) {
  const bool portable = names_no_board(root["board"]);
  for (const auto& [key, wanted] :
       {std::pair{"sink", config.receiver.repeater}, {"edid", root["edid"].is_true()}}) {
    if (!portable || !wanted) continue;
    report.error(root[key], Code::conflict,
                 fmt::format("{}: {} is part of a board design, and there is no board", key,
                             root[key].shown()),
                 R"(add "board", or remove this key)");
  }
  if (!config.receiver.repeater) return;
  for (const auto& [key, wanted] : {std::pair{"control", config.control == Control::pins},
                                    {"pixels_per_clock", config.receiver.pixels_per_clock == 2},
                                    {"gated_clock", config.receiver.gated_clock},
                                    {"drive_strength", !config.receiver.high_drive}}) {
    if (!wanted) continue;
    report.error(root[key], Code::conflict,
                 fmt::format("{}: {} is about the pixel bus, and a repeater has none", key,
                             root[key].shown()),
                 R"(remove this key, or write "sink": "pins")");
  }
}

void check_regenerated_syncs(const Value& root, const Config& config, Report& report) {
  const Axis& h = config.mode.horizontal;
  if (config.mode.name.empty()) return;
  const bool grid_restarts = h.total() % regenerated_grid != 0;
  if (h.sync >= regenerated_grid && (h.front >= regenerated_reach || !grid_restarts)) return;
  report.warn(
      root["mode"], Code::sync_too_short,
      fmt::format("the {} moves HSYNC to multiples of {} pixels, which does not suit a "
                  "pulse of {} after a front porch of {}",
                  config.part.title, regenerated_grid, h.sync, h.front),
      fmt::format(R"(make the pulse {} or more and the porch {}, or write "part": "tfp201")",
                  regenerated_grid, regenerated_reach));
}

}  // namespace

void read_receiver_keys(const Value& root, Config& config, Report& report) {
  config.source = Source::link;
  if (root["control"].is("pins")) config.control = Control::pins;
  if (root["edge"].is("falling")) config.edge = Edge::falling;
  config.receiver = {.pixels_per_clock = root["pixels_per_clock"].is("2") ? 2 : 1,
                     .gated_clock = root["gated_clock"].is_true(),
                     .stagger = root["stagger"].is_true(),
                     .high_drive = !root["drive_strength"].is("low"),
                     .repeater = root["sink"].is("repeater"),
                     .edid = root["edid"].usable() ? root["edid"].is_true() : has_ddc_pins(config)};
  check_sink(root, config, report);
  if (config.part.regenerates_syncs) check_regenerated_syncs(root, config, report);
  if (config.receiver.stagger && config.receiver.pixels_per_clock == 1 &&
      config.control == Control::straps && !root["pixels_per_clock"].rejected()) {
    report.warn(root["stagger"], Code::no_effect, "stagger does nothing with one pixel a clock",
                R"(write "pixels_per_clock": 2, or remove this key)");
  }
}

}  // namespace tfpgen::config
