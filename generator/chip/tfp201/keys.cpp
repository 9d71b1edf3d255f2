#include "chip/tfp201/keys.hpp"

#include <fmt/core.h>

#include "config/board_reader.hpp"

namespace tfpgen::chip::tfp201 {
namespace {

using config::Config;
using config::Control;
using config::Report;
using config::Shape;
using config::Value;

constexpr int regenerated_grid = 8;
constexpr int regenerated_reach = 6;

bool has_ddc_pins(const Config& config) {
  if (!config.board || !config.board->input) return false;
  const auto& defaults = config.board->input->pins;
  return defaults.contains("bsel_scl") || defaults.contains("dsel_sda") ||
         config.pins.contains("ddc_scl") || config.pins.contains("ddc_sda");
}

void check_sink(const Value& root, const Config& config, Report& report) {
  const bool portable = config::names_no_board(root["board"]);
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
  const config::Axis& h = config.mode.horizontal;
  const std::string& name = config.part.name;  // the plain part's, and an "a"
  if (config.mode.name.empty()) return;
  const bool grid_restarts = h.total() % regenerated_grid != 0;
  if (h.sync >= regenerated_grid && (h.front >= regenerated_reach || !grid_restarts)) return;
  report.warn(root["mode"], Code::sync_too_short,
              fmt::format("the {} moves HSYNC to multiples of {} pixels, which does not suit a "
                          "pulse of {} after a front porch of {}",
                          config.part.title, regenerated_grid, h.sync, h.front),
              fmt::format(R"(make the pulse {} or more and the porch {}, or write "part": "{}")",
                          regenerated_grid, regenerated_reach, name.substr(0, name.size() - 1)));
}

}  // namespace

config::KeyGroup own_keys() {
  return {
      "receivers",
      {{"pixels_per_clock", Shape::choice({"1", "2"}), "Receivers: PIXS. Default: 1."},
       {"gated_clock", Shape::boolean(), "Receivers: DFO; ODCK stops in blanking."},
       {"stagger", Shape::boolean(), "Receivers: STAG; even and odd pixels change apart."},
       {"drive_strength", Shape::choice({"high", "low"}), "Receivers: ST. Default: high."},
       {"sink", Shape::choice({"pins", "repeater"}),
        "Receivers: the picture goes to header pins, or to the board's DVI output. Default: pins."},
       {"edid", Shape::boolean(),
        "Receivers: serve an EDID. Default: true if the board's input has DDC pins."}}};
}

void read_keys(const config::Reading& reading) {
  const Value& root = reading.root;
  Config& config = reading.config;
  Report& report = reading.report;
  config.source = config::Source::link;
  if (root["control"].is("i2c"))
    reading.refuse("control", "it has no registers, only straps and pins");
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

}  // namespace tfpgen::chip::tfp201
