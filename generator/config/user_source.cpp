#include "config/user_source.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "config/names.hpp"
#include "config/user_paths.hpp"
#include "support/text.hpp"

namespace tfpgen::config {
namespace {

// Every whole number below this is exact as a double.
constexpr double parameter_limit = 9007199254740992.0;

bool is_colour(const std::string& role) { return role == "r" || role == "g" || role == "b"; }

bool is_channel(const std::string& role) { return role == "audio_left" || role == "audio_right"; }

// JSON has its own ways to write a whole number.
std::string expression_in(const Value& value) {
  if (value.kind == Value::Kind::boolean) return value.is_true() ? "1" : "0";
  const auto number = value.kind == Value::Kind::text ? std::nullopt : parse_number(value.text);
  const bool is_whole =
      number && *number == std::floor(*number) && std::abs(*number) < parameter_limit;
  return is_whole ? fmt::format("{:.0f}", *number) : value.text;
}

void read_ports(const Value& source, UserSource& user, Report& report) {
  const Value& ports = source["ports"];
  std::map<std::string, std::string> ours;
  for (const auto& port : ports.children) {
    if (!port.usable()) continue;
    if (std::ranges::count(words("de tmds_n scl sda isel"), port.key) != 0 &&
        port.kind == Value::Kind::boolean && !port.is_true()) {
      user.unused_ports.insert(port.key);
      continue;
    }
    user.ports[port.key] = expression_in(port);
    if (is_colour(port.key) && ports["rgb"].given()) {
      report.error(port, Code::conflict, R"("rgb" already gives this colour)",
                   R"(give either "rgb", or "r", "g" and "b")");
    }
    if (is_channel(port.key) && ports["audio"].given()) {
      report.error(port, Code::conflict, R"("audio" already gives this channel)",
                   R"(give either "audio", or "audio_left" and "audio_right")");
    }
    if (port.key == "leds" || port.key == "isel" || port.key == "audio_clk") continue;
    // One output may be several colours, or both channels.
    const auto [first, is_new] = ours.emplace(port.text, port.key);
    if (!is_new && !(is_colour(port.key) && is_colour(first->second)) &&
        !(is_channel(port.key) && is_channel(first->second))) {
      report.error(port, Code::conflict,
                   fmt::format("{} is already {}", port.shown(), first->second),
                   "name a different port for each");
    }
    if ((port.key == "x" || port.key == "y") && !source["latency"].given()) {
      report.error(port, Code::conflict, "only a source with a latency is given x and y",
                   R"(add "latency": the clocks from x and y to the colour)");
    }
  }
}

UserPins read_pins(const Value& entry, const Reading& reading) {
  const Value& named = entry.kind == Value::Kind::object ? entry["pin"] : entry;
  UserPins pins;
  const auto add = [&](const Value& pin) {
    if (!pin.usable()) return;
    const auto& board = reading.config.board;
    pins.sites.push_back(board ? board_pin(*board, reading.root["board"], pin, reading.report)
                               : pin.text);
  };
  if (named.kind == Value::Kind::list) {
    for (const Value& pin : named.children) add(pin);
  } else {
    add(named);
  }
  if (entry["pull"].usable() && !entry["pull"].is("none")) pins.pull = entry["pull"].text;
  if (entry["idle"].usable()) pins.idle = static_cast<std::uint32_t>(entry["idle"].number);
  return pins;
}

// A port has one of these jobs at most.
void read_other_ports(const Reading& reading, UserSource& user) {
  const Value& source = reading.root["source"];
  std::map<std::string, std::string> jobs;
  for (const auto& key : words("clk rst rst_n x y buttons audio_tick")) {
    if (source["ports"][key].usable())
      jobs.emplace(source["ports"][key].text, source["ports"][key].pointer);
  }
  for (const std::string key : {"inputs", "pins", "clocks"}) {
    for (const Value& entry : source[key].children) {
      if (!entry.usable()) continue;
      if (const auto [first, is_new] = jobs.emplace(entry.key, entry.pointer); !is_new) {
        reading.report.error(entry, Code::conflict,
                             fmt::format("{} already has a job, at {}", entry.key, first->second),
                             "keep one of them");
      } else if (key == "inputs") {
        user.inputs[entry.key] = expression_in(entry);
      } else if (key == "pins") {
        user.pins[entry.key] = read_pins(entry, reading);
      } else {
        user.clocks[entry.key] = Frequency::from_mhz(entry.number);
      }
    }
  }
}

void warn_of_unsent_sound(const Reading& reading) {
  const Value& ports = reading.root["source"]["ports"];
  const Value& sound = ports[ports["audio"].given() ? "audio" : "audio_left"];
  if (!sound.usable() || reading.root["audio"].given()) return;
  reading.report.warn(sound, Code::no_sound, R"(no sound is sent, since the config has no "audio")",
                      R"(add "audio": true beside "source", or false to keep it silent)");
}

void read_timing(const Value& source, UserSource& user, Report& report) {
  if (source["latency"].usable()) user.latency = source["latency"].integer();
  if (source["timing"].usable()) user.loose = source["timing"].is("loose");
  const Value& offset = source["offset"];
  if (!offset.usable()) return;
  user.offset = {offset.children.at(0).integer(), offset.children.at(1).integer()};
  user.offset_is_given = true;
  if (!user.latency) return;
  report.error(offset, Code::conflict,
               "with a latency, tfpgen makes the timing, and has no window to move",
               R"(remove this key; "latency" moves the picture)");
}

// The TinyVGA Pmod on uo_out, and the audio Pmod on uio_out. The usual sync generator has a
// register on its syncs and none on its position, so its picture is a pixel early.
void apply_tinytapeout(const Value& source, UserSource& user) {
  user.top_prefix = "tt_um_";
  user.ports.insert({{"hsync", "uo_out[7]"}, {"vsync", "uo_out[3]"}});
  if (!user.ports.contains("rgb")) {
    user.ports.insert({{"r", "{uo_out[0], uo_out[4]}"},
                       {"g", "{uo_out[1], uo_out[5]}"},
                       {"b", "{uo_out[2], uo_out[6]}"}});
  }
  if (!user.ports.contains("audio_left") && !user.ports.contains("audio_right"))
    user.ports.emplace("audio", "uio_out[7]");
  user.preset_inputs = {{"ena", "1"}, {"ui_in", "buttons"}, {"uio_in", "0"}};
  if (!source["timing"].given()) user.loose = true;
  if (!user.offset_is_given) user.offset = {-1, 0};
}

// The base and digits of a Verilog number such as 8'hFF; nothing for any other text.
std::optional<std::pair<int, std::string>> split_literal(const std::string& text) {
  static const std::map<char, int> bases{{'b', 2}, {'o', 8}, {'d', 10}, {'h', 16}};
  const std::string word = replace_all(lower_case(trimmed(text)), "_", "");
  const auto tick = word.find_first_not_of("-0123456789");
  if (tick == std::string::npos || word[tick] != '\'') return std::nullopt;
  const auto base = bases.find(word[tick + 1]);
  if (base == bases.end() || word.starts_with('-')) return std::pair{10, ""};
  return std::pair{base->second, word.substr(tick + 2)};
}

// Not a number if the text is a Verilog number that has no plain value, such as 4'bxx01.
std::optional<double> parameter_number(const std::string& text) {
  const auto literal = split_literal(text);
  if (!literal) return parse_number(text);
  const auto& [base, digits] = *literal;
  std::uint64_t number = 0;
  const char* const end = digits.data() + digits.size();
  const auto result = std::from_chars(digits.data(), end, number, base);
  return result.ec == std::errc{} && result.ptr == end ? static_cast<double>(number) : std::nan("");
}

void read_parameter(const Value& value, UserSource& user, Report& report) {
  const auto number = parameter_number(value.text);
  if (number && *number == std::floor(*number) && std::abs(*number) < parameter_limit) {
    user.parameters[value.key] = static_cast<std::int64_t>(*number);
  } else if (value.kind == Value::Kind::text && !number && printable(value.text) == value.text) {
    user.parameters[value.key] = value.text;
  } else {
    report.error(value, Code::wrong_type, value.shown() + " cannot be passed as a parameter",
                 "write a whole number of up to 53 bits, or one line of text");
  }
}

Shape line() { return Shape::text(line_rule()); }
Shape identifier() { return Shape::text(identifier_rule()); }

Shape expression() {
  TextRule rule = line_rule();
  rule.noun = "a port's name, a number or an expression";
  rule.trims = rule.numeric = rule.truths = true;
  return Shape::text(rule);
}

Shape ports_shape() {
  std::vector<Key> keys;
  for (const auto& port : words("clk rst rst_n x y buttons audio_tick")) {
    keys.push_back({port, identifier(), "Your module's name for " + port + "."});
  }
  keys.push_back({"audio_clk", identifier(), "Which of your module's clocks makes the sound."});
  for (const auto& port : words("r g b rgb de hsync vsync leds audio audio_left audio_right "
                                "idck data scl sda isel tmds_p tmds_n")) {
    keys.push_back({port, expression(),
                    "Your module's name for " + port + ", or an expression of its outputs."});
  }
  return Shape::record(std::move(keys));
}

Shape pins_shape() {
  const Shape pin = Shape::text(pin_or_label_rule());
  const Shape bus = Shape::list(pin, 1, most_pin_bits);
  return Shape::either(
      pin, bus,
      Shape::record({{"pin", Shape::either(pin, bus),
                      "A pin or a label; for a bus, a list, lowest bit first.", Key::must},
                     {"idle", Shape::integer(0, UINT32_MAX),
                      "What the port reads in a check. Default: 0, or all ones with a pull-up."},
                     {"pull", Shape::choice({"none", "up", "down"}),
                      "The pin's own resistor. Default: none."}}));
}

Shape macro_shape() {
  return Shape::text({.accepts = is_macro_body,
                      .noun = "the body of a macro",
                      .help = "write one line of Verilog, with its strings closed and no comment",
                      .numeric = true,
                      .truths = true});
}

}  // namespace

Shape user_source_shape() {
  constexpr int furthest = 8191;
  return Shape::record({
      {"files", Shape::list(line(), 1, most_paths),
       "Your Verilog or SystemVerilog files, relative to the config: paths, wildcards or .f lists.",
       Key::must},
      {"top", identifier(), "The module that makes the picture.", Key::must, "preset"},
      {"preset", Shape::choice({"tinytapeout"}),
       "Defaults for a kind of design; other keys override them."},
      {"latency", Shape::integer(0, 64),
       "Clocks from x and y to the colour. If given, tfpgen makes the timing."},
      {"timing", Shape::choice({"exact", "loose"}),
       "Whether your timing must be the mode's, or only have its size and its rates within 2%. "
       "Default: exact, or loose for a whole top."},
      {"offset", Shape::list(Shape::integer(-furthest, furthest), 2, 2),
       "[x, y]: moves the window that is made for a source with no DE; positive is later."},
      {"ports", ports_shape(), "Your names for the ports, where they differ from tfpgen's."},
      {"inputs", Shape::table(identifier_rule(), expression()),
       "What each other input takes: a constant, buttons, buttons[N] or rst, each possibly "
       "negated."},
      {"pins", Shape::table(identifier_rule(), pins_shape()), "Ports that go to the board's pins."},
      {"clocks", Shape::table(identifier_rule(), Shape::megahertz(0.001, 400)),
       "Further clock inputs, or a whole top's oscillators, with their rates in MHz."},
      {"parameters",
       Shape::table(identifier_rule(),
                    Shape::text({.noun = "a number or a text", .numeric = true})),
       "Values for the top module's parameters: whole numbers or texts."},
      {"defines", Shape::table(identifier_rule(), macro_shape()),
       "Macros, for every tool. true is 1, and false leaves one undefined."},
      {"reader", Shape::choice({"yosys", "slang"}),
       "What reads your files in a build: slang takes more SystemVerilog, and needs a recent "
       "Yosys. Default: yosys."},
      {"include_dirs", Shape::list(line(), 0, most_paths), "Folders that `include searches."},
      {"data", Shape::list(line(), 0, most_paths), "Files that the design reads with $readmemh."},
  });
}

UserSource read_user_source(const Reading& reading) {
  const Value& source = reading.root["source"];
  Report& report = reading.report;
  UserSource user;
  user.top = source["top"].text;
  read_user_paths(source, reading.folder, user, report);
  read_timing(source, user, report);
  read_ports(source, user, report);
  read_other_ports(reading, user);
  if (!user.is_whole()) warn_of_unsent_sound(reading);
  for (const auto& parameter : source["parameters"].children) {
    if (parameter.usable()) read_parameter(parameter, user, report);
  }
  for (const auto& macro : source["defines"].children) {
    const bool is_truth = macro.kind == Value::Kind::boolean;
    if (macro.usable()) user.defines[macro.key] = is_truth ? "1" : macro.text;
    if (is_truth && !macro.is_true()) user.defines.erase(macro.key);
  }
  user.by_slang = source["reader"].is("slang");
  if (user.by_slang && !user.parameters.empty()) {
    report.error(source["reader"], Code::conflict, "slang reads your top with its own parameters",
                 R"(remove "parameters", and use "defines" or the module's defaults)");
  }
  if (source["preset"].usable() && !user.is_whole()) apply_tinytapeout(source, user);
  return user;
}

}  // namespace tfpgen::config
