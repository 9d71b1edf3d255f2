#include "config/mode_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "support/text.hpp"

namespace tfpgen::config {
namespace {

constexpr int min_active = 8;
constexpr int max_active = 4095;
constexpr int max_total = 8191;
constexpr int min_horizontal_blanking = 12;
constexpr double min_pixel_mhz = 1;
constexpr double max_pixel_mhz = 1000;
constexpr std::size_t modeline_numbers = 9;
constexpr std::size_t max_mode_text = 4096;

constexpr const char* modeline_form =
    "write the clock in MHz, then the active size, sync start, sync end and total of each "
    "direction: 25.175 640 656 752 800 480 490 492 525 -hsync -vsync";

std::vector<std::string> mode_names() {
  std::vector<std::string> names;
  for (const auto& mode : built_in_modes()) names.push_back(mode.name);
  return names;
}

// Doubled pixels may be counted once or twice.
bool has_size(const Mode& mode, const std::string& size) {
  const auto is_width = [&](int width) {
    return size == fmt::format("{}x{}", width, mode.vertical.active);
  };
  return is_width(mode.horizontal.active) || (mode.doubled && is_width(mode.horizontal.active / 2));
}

// A name taken apart: "640X480 @ 60Hz" and "vga@60" both give 640x480 and 60.
struct Spelling {
  std::string size;
  std::string rate;
  bool reduced = false;
  bool interlaced = false;
};

bool drop_suffix(std::string& text, std::string_view suffix) {
  if (!text.ends_with(suffix)) return false;
  text.resize(text.size() - suffix.size());
  text.erase(text.find_last_not_of("@_-") + 1);
  return true;
}

Spelling take_apart(std::string_view name) {
  static const std::map<std::string, std::string> sizes{
      {"vga", "640x480"},    {"svga", "800x600"},    {"xga", "1024x768"}, {"sxga", "1280x1024"},
      {"uxga", "1600x1200"}, {"wuxga", "1920x1200"}, {"480", "720x480"},  {"576", "720x576"},
      {"720", "1280x720"},   {"1080", "1920x1080"}};
  std::string text = lower_case(join(words(name), " "));
  text = replace_all(replace_all(text, "\u00d7", "x"), "*", "x");
  text = replace_all(replace_all(text, " x", "x"), "x ", "x");
  text = replace_all(text, " ", "_");
  Spelling spelling;
  spelling.reduced = drop_suffix(text, "rb");
  drop_suffix(text, "hz");
  const auto end = std::min(text.find_first_of("pi@_-"), text.size());
  const auto rate = std::min(text.find_first_not_of("pi@_-", end), text.size());
  spelling.size = text.substr(0, end);
  spelling.rate = text.substr(rate);
  spelling.interlaced = drop_suffix(spelling.rate, "i") || text.find('i', end) < rate;
  if (const auto known = sizes.find(spelling.size); known != sizes.end()) {
    spelling.size = known->second;
  }
  return spelling;
}

// With no rate given, 60 Hz is preferred; so is full blanking.
std::optional<Mode> best_match(const Spelling& spelling, const std::vector<Mode>& same_size) {
  const auto rate = parse_number(spelling.rate);
  std::optional<Mode> found;
  for (const auto& mode : same_size) {
    const double nominal = std::round(mode.refresh_hz());
    if (mode.interlaced != spelling.interlaced) continue;
    if (spelling.reduced && !mode.name.ends_with("rb")) continue;
    if (!spelling.rate.empty() && !(rate && std::abs(*rate - nominal) < 0.5)) continue;
    if (nominal == 60) return mode;
    found = mode;
  }
  return found;
}

std::optional<Mode> read_name(const Value& value, Report& report) {
  const Spelling spelling = take_apart(value.text);
  std::vector<Mode> same_size;
  std::vector<std::string> names;
  for (const auto& mode : built_in_modes()) {
    if (!has_size(mode, spelling.size)) continue;
    same_size.push_back(mode);
    names.push_back(mode.name);
  }
  if (auto mode = best_match(spelling, same_size)) return mode;
  if (names.empty()) {
    if (const auto nearest = nearest_spelling(value.text, mode_names())) names = {*nearest};
  }
  const std::string guess = names.empty() ? "" : "did you mean " + join(names, " or ") + "? ";
  report.error(value, Code::unknown_mode, value.shown() + " is not a built-in mode",
               guess +
                   "`tfpgen list modes` has the names; for any other mode, give a modeline "
                   "as `cvt` prints it, or an object of timings");
  return std::nullopt;
}

bool fits_counters(const Value& value, const Axis& axis, std::string_view direction,
                   Report& report) {
  const int before = report.errors();
  if (axis.active < min_active || axis.active > max_active) {
    report.error(value, Code::bad_timing,
                 fmt::format("the {} active size is {}", direction, axis.active),
                 fmt::format("keep it from {} to {}", min_active, max_active));
  } else if (axis.total() > max_total) {
    report.error(value, Code::bad_timing,
                 fmt::format("the {} total is {}", direction, axis.total()),
                 fmt::format("keep it at most {}, the range of the counters", max_total));
  }
  if (axis.front < 0 || axis.sync < 1 || axis.back < 0) {
    report.error(value, Code::bad_timing,
                 fmt::format("the {} front porch, sync and back porch come to {}, {} and {}",
                             direction, axis.front, axis.sync, axis.back),
                 "keep active size <= sync start < sync end <= total");
  }
  return report.errors() == before;
}

std::optional<Mode> checked_mode(const Value& value, double mhz, const Axis& horizontal,
                                 const Axis& vertical, bool interlaced, Report& report) {
  const int before = report.errors();
  if (interlaced && (vertical.active % 2 != 0 || horizontal.total() % 2 != 0 ||
                     vertical.front == 0 || vertical.back == 0)) {
    report.error(value, Code::bad_timing, "these timings do not split into two fields",
                 "with interlace, make the active height and the horizontal total even, and each "
                 "vertical porch at least 1");
  }
  if (mhz < min_pixel_mhz || mhz > max_pixel_mhz) {
    report.error(value, Code::bad_timing, fmt::format("the pixel clock is {} MHz", mhz),
                 fmt::format("give it in MHz, from {} to {}", min_pixel_mhz, max_pixel_mhz));
  }
  if (horizontal.back == 0) {
    report.error(value, Code::bad_timing, "the horizontal back porch is 0",
                 "make it at least 1: DVI sends syncs only between active pixels");
  }
  const int blanking = horizontal.total() - horizontal.active;
  if (fits_counters(value, horizontal, "horizontal", report) &&
      blanking < min_horizontal_blanking) {
    report.error(value, Code::bad_timing,
                 fmt::format("the horizontal blanking is {} pixels", blanking),
                 fmt::format("a monitor needs at least {} to find word boundaries",
                             min_horizontal_blanking));
  }
  fits_counters(value, vertical, "vertical", report);
  if (report.errors() != before) return std::nullopt;
  return make_mode(Frequency::from_mhz(mhz), horizontal, vertical, interlaced);
}

// Each quoted name becomes one plain word, and comments go.
std::string without_names_and_comments(std::string_view text) {
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '#' || c == '"' || c == '\'') {
      at = std::min(text.find(c == '#' ? '\n' : c, at + 1), text.size());
      plain += c == '#' ? " " : " name ";
    } else {
      plain += c;
    }
  }
  return plain;
}

// The numbers and flags alone.
std::vector<std::string> modeline_words(std::string_view text) {
  auto found = words(lower_case(without_names_and_comments(text)));
  if (!found.empty() && found.front() == "modeline") found.erase(found.begin());
  if (!found.empty() && !parse_number(found.front())) found.erase(found.begin());
  return found;
}

bool is_modeline(std::string_view text) {
  const auto all = words(text);
  return lower_case(text).find("modeline") != std::string::npos ||
         std::ranges::count_if(all, [](const auto& w) { return parse_number(w).has_value(); }) > 3;
}

std::optional<Axis> modeline_axis(const std::vector<std::string>& fields, std::size_t first) {
  std::array<int, 4> at{};
  for (std::size_t i = 0; i < at.size(); ++i) {
    const double number = parse_number(fields[first + i]).value_or(-1);
    if (number < 0 || number > 1e6 || number != std::floor(number)) return std::nullopt;
    at[i] = static_cast<int>(number);
  }
  return Axis{at[0], at[1] - at[0], at[2] - at[1], at[3] - at[2]};
}

bool is_interlace_flag(const std::string& word) {
  return word == "interlace" || word == "interlaced";
}

// A modeline adds up the blanking of both fields, and the half line that each has to spare.
bool split_into_fields(const Value& value, Axis& vertical, Report& report) {
  if (vertical.front % 2 != 0 || vertical.sync % 2 != 0 || vertical.back % 2 == 0) {
    report.error(value, Code::bad_modeline, value.shown() + " does not split into two equal fields",
                 "with interlace, make the vertical total odd and the other three even, as in "
                 "1080 1084 1094 1125");
    return false;
  }
  for (int* lines : {&vertical.front, &vertical.sync, &vertical.back}) *lines /= 2;
  return true;
}

bool read_flags(const Value& value, const std::vector<std::string>& flags, Axis& horizontal,
                Axis& vertical, Report& report) {
  const int before = report.errors();
  const auto has = [&](const char* flag) { return std::ranges::count(flags, flag) > 0; };
  for (const auto& flag : flags) {
    if (is_interlace_flag(flag)) continue;
    if (flag == "doublescan") {
      report.error(value, Code::unsupported_mode, value.shown() + " is double-scanned",
                   "choose a mode that sends each line once a frame");
    } else if (flag != "+hsync" && flag != "-hsync" && flag != "+vsync" && flag != "-vsync") {
      report.error(value, Code::bad_modeline, in_quotes(flag) + " is not a flag that tfpgen takes",
                   "after the nine numbers, write +hsync or -hsync and +vsync or -vsync");
    }
  }
  if ((has("+hsync") && has("-hsync")) || (has("+vsync") && has("-vsync"))) {
    report.error(value, Code::bad_modeline, "one sync is given both polarities",
                 "keep one of them");
  }
  horizontal.sync_positive = has("+hsync");
  vertical.sync_positive = has("+vsync");
  return report.errors() == before;
}

std::optional<Mode> read_modeline(const Value& value, Report& report) {
  const auto fields = modeline_words(value.text);
  const bool enough = fields.size() >= modeline_numbers;
  const auto mhz = enough ? parse_number(fields[0]) : std::nullopt;
  auto horizontal = enough ? modeline_axis(fields, 1) : std::nullopt;
  auto vertical = enough ? modeline_axis(fields, 5) : std::nullopt;
  if (!mhz || !horizontal || !vertical) {
    report.error(value, Code::bad_modeline, value.shown() + " is not a whole modeline",
                 modeline_form);
    return std::nullopt;
  }
  const bool flags_fit = read_flags(value, {fields.begin() + modeline_numbers, fields.end()},
                                    *horizontal, *vertical, report);
  const bool interlaced = std::ranges::any_of(fields, is_interlace_flag);
  if (interlaced && !split_into_fields(value, *vertical, report)) return std::nullopt;
  const auto mode = checked_mode(value, *mhz, *horizontal, *vertical, interlaced, report);
  return flags_fit ? mode : std::nullopt;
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
  return checked_mode(value, value["pixel_clock_mhz"].number, axis("h_"), axis("v_"),
                      value["interlaced"].is_true(), report);
}

}  // namespace

Shape mode_shape() {
  const TextRule rule{.accepts = [](std::string_view text) { return text.size() <= max_mode_text; },
                      .code = Code::bad_text,
                      .noun = "a mode's name or a modeline",
                      .help = fmt::format("keep it to {} characters", max_mode_text)};
  return Shape::either(Shape::text(rule, mode_names()), timings_shape());
}

std::optional<Mode> read_mode(const Value& value, Report& report) {
  if (!value.given()) return built_in_modes().front();
  if (value.rejected()) return std::nullopt;
  if (value.kind == Value::Kind::object) return read_timings(value, report);
  return is_modeline(value.text) ? read_modeline(value, report) : read_name(value, report);
}

}  // namespace tfpgen::config
