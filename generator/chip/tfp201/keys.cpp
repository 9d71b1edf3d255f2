#include "chip/tfp201/keys.hpp"

#include <fmt/core.h>

#include "config/board_reader.hpp"
#include "config/mode_reader.hpp"
#include "config/names.hpp"

namespace tfpgen::chip::tfp201 {
namespace {

using config::Config;
using config::Control;
using config::Report;
using config::Shape;
using config::Value;

constexpr int regenerated_grid = 8;
constexpr int regenerated_reach = 6;
constexpr int most_edid_modes = 20;  // three descriptors, and the established timings

bool has_ddc_pins(const Config& config) {
  if (!config.board || !config.board->input) return false;
  const auto& defaults = config.board->input->pins;
  return defaults.contains("bsel_scl") || defaults.contains("dsel_sda") ||
         config.pins.contains("ddc_scl") || config.pins.contains("ddc_sda");
}

Shape edid_shape() {
  config::TextRule rule = config::line_rule();
  rule.noun = "true, false or the path of an EDID";
  rule.truths = true;
  return Shape::either(Shape::text(rule), Shape::list(config::mode_shape(), 1, most_edid_modes));
}

void read_edid_list(const Value& list, Config& config, Report& report) {
  auto& modes = config.receiver.edid_modes;
  for (const Value& item : list.children) {
    const auto mode = config::read_mode(item, report);
    if (mode && std::ranges::count(modes, *mode) == 0) modes.push_back(*mode);
  }
}

// The design is built for the mode that the EDID prefers, unless the config names another.
void read_edid(const config::Reading& reading) {
  const auto& [root, folder, config, report] = reading;
  config::Receiver& receiver = config.receiver;
  const Value& key = root["edid"];
  const auto truth = config::parse_truth(key.text);
  receiver.edid = key.usable() ? truth.value_or(true) : has_ddc_pins(config);
  if (!key.usable() || truth) return;
  const int errors = report.errors();
  if (key.kind == Value::Kind::list) {
    read_edid_list(key, config, report);
  } else {
    receiver.edid_file = config::read_monitor(key, folder, report);
  }
  if (report.errors() != errors) return;
  const auto& modes = receiver.edid_file ? receiver.edid_file->modes : receiver.edid_modes;
  if (modes.empty()) {
    return report.error(key, Code::bad_edid,
                        key.shown() + " lists no mode that one DVI link can carry",
                        "give another EDID, or a list of modes");
  }
  if (!root["mode"].given()) config.mode = modes.front();
  if (config.mode.name.empty() || config::Monitor{.modes = modes}.lists(config.mode)) return;
  report.error(
      root["mode"], Code::mode_not_listed,
      fmt::format("the EDID does not list {}, so no computer would send it", config.mode.name),
      fmt::format(R"(remove this key to build for "{}")", config::modeline_of(modes.front())));
}

void check_sink(const Value& root, const Config& config, Report& report) {
  const bool portable = config::names_no_board(root["board"]);
  for (const auto& [key, wanted] :
       {std::pair{"sink", config.receiver.repeater}, {"edid", config.receiver.edid}}) {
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
       {"edid", edid_shape(),
        "Receivers: serve an EDID. A list of modes gives one with just those, and a file's path "
        "that "
        "file's. Default: true if the board's input has DDC pins."}}};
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
                     .repeater = root["sink"].is("repeater")};
  read_edid(reading);
  check_sink(root, config, report);
  if (config.part.regenerates_syncs) check_regenerated_syncs(root, config, report);
  if (config.receiver.stagger && config.receiver.pixels_per_clock == 1 &&
      config.control == Control::straps && !root["pixels_per_clock"].rejected()) {
    report.warn(root["stagger"], Code::no_effect, "stagger does nothing with one pixel a clock",
                R"(write "pixels_per_clock": 2, or remove this key)");
  }
}

}  // namespace tfpgen::chip::tfp201
