#include "config/mode_reader.hpp"

#include <fmt/core.h>

#include <utility>

#include "config/mode_rules.hpp"
#include "config/mode_table.hpp"
#include "config/mode_text.hpp"
#include "support/text.hpp"

namespace tfpgen::config {
namespace {

constexpr std::size_t max_mode_text = 4096;

void require_sound(double mhz, const Axis& horizontal, const Axis& vertical, bool interlaced) {
  const auto faults = timing_faults(mhz, horizontal, vertical, interlaced);
  if (!faults.empty()) throw BadMode(Code::bad_timing, faults.front().message, faults.front().help);
}

Mode by_cvt(const Value& value, const ModeName& name) {
  const auto mode = cvt_mode(name);
  if (!mode) {
    throw BadMode(Code::unknown_mode, value.shown() + " is not a built-in mode",
                  name.interlaced ? "give an interlaced mode as a modeline"
                                  : "for CVT to make it, give a rate from 10 to 500 Hz");
  }
  require_sound(mode->pixel_clock.in_mhz(), mode->horizontal, mode->vertical, false);
  return *mode;
}

Mode read_name(const Value& value, std::span<const Mode> monitors, Report& report) {
  const auto name = parse_mode_name(value.text);
  if (!name) {
    const auto nearest = nearest_spelling(value.text, names_of(built_in_modes()));
    throw BadMode(Code::unknown_mode, value.shown() + " is not a mode's name or its timings",
                  (nearest ? "did you mean " + *nearest + "? " : "") +
                      "`tfpgen list modes` has the names; any other mode is WIDTHxHEIGHT@RATE, a "
                      "modeline as `cvt` prints it, or an object of timings");
  }
  if (const auto mode = mode_named(*name, built_in_modes())) return *mode;
  if (const auto mode = mode_named(*name, monitors)) return *mode;
  // The picture keeps the width that was asked for, and the front porch takes the rest.
  Mode mode = by_cvt(value, *name);
  mode.horizontal.front += std::exchange(mode.horizontal.active, name->width) - name->width;
  require_sound(mode.pixel_clock.in_mhz(), mode.horizontal, mode.vertical, false);
  report.warn(value, Code::mode_by_cvt,
              fmt::format("{} is in no standard's table, so it gets CVT's timings: {}",
                          value.shown(), modeline_of(mode)),
              R"(if the display needs others, name its EDID in "monitor" or paste its timings; )"
              "to keep these with no warning, write them as the mode");
  return make_mode(mode.pixel_clock, mode.horizontal, mode.vertical);
}

// Linux halves each position in the same way. The frame then has an odd number of lines.
Axis first_field(const Axis& frame) {
  const int start = frame.front / 2;
  const int end = (frame.front + frame.sync) / 2;
  return {frame.active, start, end - start, (frame.total() - frame.active) / 2 - end,
          frame.sync_positive};
}

Mode read_pasted(const Value& value, const PastedTimings& pasted, Report& report) {
  const Axis& frame = pasted.vertical;
  require_sound(pasted.mhz, pasted.horizontal, frame, false);
  const Axis vertical = pasted.interlaced ? first_field(frame) : frame;
  require_sound(pasted.mhz, pasted.horizontal, vertical, pasted.interlaced);
  Mode mode = make_mode(Frequency::from_mhz(pasted.mhz), pasted.horizontal, vertical,
                        pasted.interlaced, pasted.slack_hz);
  if (mode.interlaced && (frame.front % 2 != 0 || frame.sync % 2 != 0 || frame.back % 2 == 0)) {
    report.warn(
        value, Code::odd_timing,
        "each field has whole lines of porch and sync, so this mode becomes " + modeline_of(mode),
        "to keep that with no warning, write it as the mode");
  }
  return mode;
}

void add_axis_keys(std::vector<Key>& keys, const std::string& prefix, const std::string& unit) {
  const Shape porch = Shape::integer(0, max_total);
  keys.push_back({prefix + "active", Shape::integer(min_active, max_active),
                  "The number of visible " + unit + ".", true});
  keys.push_back({prefix + "front", porch, "The front porch, in " + unit + ".", true});
  keys.push_back(
      {prefix + "sync", Shape::integer(1, max_total), "The sync pulse, in " + unit + ".", true});
  keys.push_back({prefix + "back", porch, "The back porch, in " + unit + ".", true});
  keys.push_back({prefix + "polarity",
                  Shape::choice({"negative", "positive"}, {{"-", "negative"}, {"+", "positive"}}),
                  "Positive is high during the sync pulse. Default: negative."});
}

Shape timings_shape() {
  std::vector<Key> keys{{"pixel_clock_mhz", Shape::megahertz(min_pixel_mhz, max_pixel_mhz),
                         "The pixel clock, in MHz.", true}};
  add_axis_keys(keys, "h_", "pixels");
  add_axis_keys(keys, "v_", "lines");
  keys.push_back({"interlaced", Shape::boolean(),
                  "Two fields. v_active counts both; the porches and sync are the first field's."});
  return Shape::record(std::move(keys));
}

std::optional<Mode> read_timings(const Value& value, Report& report) {
  for (const auto& key : timings_shape().keys) {
    if (key.required && !value[key.name].usable()) return std::nullopt;
  }
  const auto axis = [&](const std::string& prefix) {
    return Axis{value[prefix + "active"].integer(), value[prefix + "front"].integer(),
                value[prefix + "sync"].integer(), value[prefix + "back"].integer(),
                value[prefix + "polarity"].is("positive")};
  };
  const double mhz = value["pixel_clock_mhz"].number;
  const bool interlaced = value["interlaced"].is_true();
  const auto faults = timing_faults(mhz, axis("h_"), axis("v_"), interlaced);
  for (const auto& fault : faults) report.error(value, Code::bad_timing, fault.message, fault.help);
  if (!faults.empty()) return std::nullopt;
  return make_mode(Frequency::from_mhz(mhz), axis("h_"), axis("v_"), interlaced);
}

}  // namespace

Shape mode_shape() {
  const TextRule rule{.accepts = [](std::string_view text) { return text.size() <= max_mode_text; },
                      .code = Code::bad_text,
                      .noun = "a mode's name or a modeline",
                      .help = fmt::format("keep it to {} characters", max_mode_text)};
  return Shape::either(Shape::text(rule, names_of(common_modes())), timings_shape());
}

std::optional<Mode> read_mode(const Value& value, Report& report, std::span<const Mode> monitors) {
  if (!value.given()) return common_modes().front();
  if (value.rejected()) return std::nullopt;
  if (value.kind == Value::Kind::object) return read_timings(value, report);
  try {
    if (const auto pasted = pasted_timings(value.text)) return read_pasted(value, *pasted, report);
    if (const auto name = cvt_request(value.text)) return by_cvt(value, *name);
    return read_name(value, monitors, report);
  } catch (const BadMode& bad) {
    report.error(value, bad.code, bad.what(), bad.help);
    return std::nullopt;
  }
}

}  // namespace tfpgen::config
