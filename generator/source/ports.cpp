#include "source/ports.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "config/names.hpp"
#include "source/files.hpp"
#include "source/other_ports.hpp"
#include "source/usual_names.hpp"
#include "support/module.hpp"
#include "support/text.hpp"

namespace tfpgen::source {
namespace {

using verilog::Declaration;
using verilog::diagnostic_at;

constexpr int widest_bus = 64;
constexpr int tmds_pairs = 4;
constexpr int slowest_sound_mhz = 1;

// A port that a source has, or may have.
struct Role {
  std::string name;
  std::string direction;
  bool required = false;
  std::string meaning;
  int most_bits = 1;
  int positions = 0;  // x and y: how many it must be able to count
};

std::vector<Role> colour_roles(bool packed) {
  if (packed) return {{"rgb", "output", true, "the colour", 24}};
  return {{"r", "output", true, "red", 8},
          {"g", "output", true, "green", 8},
          {"b", "output", true, "blue", 8}};
}

// What a real chip or a monitor takes from a whole top.
std::vector<Role> whole_roles(const config::UserSource& source, bool has_data, bool packs_colour) {
  std::vector<Role> roles{{"rst", "input", false, "the reset"},
                          {"rst_n", "input", false, "the active-low reset"}};
  const auto if_named = [&](const Role& role) {
    if (source.ports.contains(role.name)) roles.push_back(role);
  };
  if_named({"buttons", "input", false, "the buttons", widest_bus});
  if_named({"leds", "output", false, "the LEDs", widest_bus});
  if (!source.drives_chip()) {
    append(roles, {{"tmds_p", "output", true, "the pairs' positive wires", tmds_pairs},
                   {"tmds_n", "output", false, "the pairs' negative wires", tmds_pairs}});
    return roles;
  }
  append(roles, {{"idck", "output", true, "the chip's clock"},
                 {"de", "output", false, "data enable"},
                 {"hsync", "output", true, "horizontal sync"},
                 {"vsync", "output", true, "vertical sync"},
                 {"scl", "output", false, "the I2C clock"},
                 {"sda", "output", false, "the I2C data"},
                 {"isel", "output", false, "the chip's ISEL"}});
  append(roles, has_data ? std::vector<Role>{{"data", "output", true, "the chip's data", 24}}
                         : colour_roles(packs_colour));
  return roles;
}

std::vector<Role> roles_of(const config::Config& config, bool own_timing, bool packs_colour) {
  const std::string timing = own_timing ? "output" : "input";
  std::vector<Role> roles{{"clk", "input", true, "the pixel clock"},
                          {"rst", "input", false, "the reset"},
                          {"rst_n", "input", false, "the active-low reset"}};
  append(roles, colour_roles(packs_colour));
  append(roles, {{"de", timing, false, "data enable"},
                 {"audio_tick", "input", false, "the sample rate"},
                 {"hsync", timing, own_timing, "horizontal sync"},
                 {"vsync", timing, own_timing, "vertical sync"},
                 {"leds", "output", false, "the board's LEDs", widest_bus},
                 {"buttons", "input", false, "the board's buttons", widest_bus}});
  if (own_timing) return roles;
  const int columns = config.mode.horizontal.active / (config.doubles_pixels() ? 2 : 1);
  append(roles, {{"x", "input", true, "the pixel's column", widest_bus, columns},
                 {"y", "input", true, "the pixel's row", widest_bus, config.mode.vertical.active}});
  return roles;
}

std::vector<Role> sound_roles(bool stereo) {
  if (!stereo) return {{"audio", "output", true, "the sound", widest_bus}};
  return {{"audio_left", "output", true, "the left channel", widest_bus},
          {"audio_right", "output", true, "the right channel", widest_bus}};
}

class Fitter {
 public:
  Fitter(const config::Config& config, TopPorts& top, UserDesign& user, Diagnostics& diagnostics)
      : config_(config),
        source_(config.user_source),
        renamed_(source_.ports),
        top_(top),
        module_(top.module()),
        user_(user),
        diagnostics_(diagnostics) {}

  void fit() {
    settle_reset();
    fit_named_ports(config_, top_, user_, diagnostics_);
    auto roles = source_.is_whole() ? whole_roles(source_, gives_data(), packs_colour())
                                    : roles_of(config_, makes_own_timing(), packs_colour());
    const bool has_sound = config_.has_audio_ports() && !source_.is_whole();
    if (has_sound) append(roles, sound_roles(is_stereo()));
    // With no sound to send, a module may have an audio_tick of its own making.
    std::erase_if(roles, [&](const Role& role) {
      return source_.unused_ports.contains(role.name) ||
             (role.name == "audio_tick" && !has_sound && !has(role.name, "input"));
    });
    for (const Role& role : roles) top_.claim(port_for(role.name));
    for (const Role& role : roles) {
      if (const Declaration* port = port_for(role.name)) {
        connect(role, *port);
      } else if (role.direction == "output" &&
                 !config::identifier_rule().accepts(their_name(role.name))) {
        connect_expression(role);
      } else if (role.name == "clk" && find_picture_clock()) {
        continue;
      } else if (role.required || renamed_.contains(role.name)) {
        report_missing(role);
      }
    }
    if (has_sound) find_sound_clock();
    fit_preset_inputs(config_, top_, user_, diagnostics_);
    user_.buttons = std::max(user_.buttons, std::min(user_.width_of("buttons"), most_buttons));
    warn_of_missing_buttons();
    for (const Declaration& port : module_.ports) {
      if (!top_.is_claimed(port)) leave_open(port, roles);
    }
  }

 private:
  [[nodiscard]] std::string their_name(const std::string& ours) const {
    return renamed_.contains(ours) ? renamed_.at(ours) : ours;
  }

  // A port that the config has given one job does not get another by its name. A picture's output
  // may go to pins as well.
  [[nodiscard]] const Declaration* port_for(const std::string& ours) const {
    const Declaration* port = top_.find(their_name(ours));
    if (port == nullptr || renamed_.contains(ours)) return port;
    const bool taken =
        std::ranges::any_of(
            renamed_, [&](auto& one) { return one.second == ours && one.first != "audio_clk"; }) ||
        source_.inputs.contains(ours) || source_.clocks.contains(ours) ||
        (source_.pins.contains(ours) && (port->keyword != "output" || ours == "leds"));
    return taken ? nullptr : port;
  }

  // Many a design divides a faster clock itself.
  bool find_picture_clock() {
    if (source_.latency || renamed_.contains("clk")) return false;
    for (const auto& [name, rate] : source_.clocks) {
      const double ratio = rate.in_hz() / config_.mode.pixel_clock.in_hz();
      const auto clocks = static_cast<int>(std::lround(ratio));
      if (clocks < 2 || clocks > most_clocks_a_pixel ||
          std::abs(ratio / clocks - 1) > config::loose_tolerance)
        continue;
      if (!user_.picture_clock.empty()) return false;
      user_.picture_clock = name;
      user_.clocks_a_pixel = clocks;
    }
    return !user_.picture_clock.empty();
  }

  // Only the user can say which of several clocks it is.
  void find_sound_clock() {
    std::vector<std::string> clocks;
    if (user_.picture_clock.empty()) clocks.push_back(their_name("clk"));
    for (const auto& [name, rate] : source_.clocks) clocks.push_back(name);
    const bool is_named = renamed_.contains("audio_clk");
    const std::string clock = is_named ? renamed_.at("audio_clk") : clocks.front();
    const auto refuse = [&](Code code, const std::string& why, const std::string& help) {
      diagnostics_.error({config_.file, "/source/ports/audio_clk", code, why, help});
    };
    const std::string choices =
        fmt::format(R"(put "audio_clk": "{}" in the source's "ports")", join(clocks, R"(" or ")"));
    if (!is_named && clocks.size() > 1) {
      return refuse(
          Code::missing_key,
          fmt::format("{} has {} clocks, and the config does not say which makes the sound",
                      user_.top, clocks.size()),
          choices);
    }
    if (std::ranges::count(clocks, clock) == 0)
      return refuse(Code::no_such_port, in_quotes(clock) + " is none of the source's clocks",
                    choices);
    if (!source_.clocks.contains(clock)) return;
    user_.sound_clock = clock;
    if (source_.clocks.at(clock).in_mhz() >= slowest_sound_mhz) return;
    refuse(Code::clock_too_slow,
           fmt::format("{} runs at {}, and the sound's clock needs {} MHz or more", clock,
                       source_.clocks.at(clock).text(), slowest_sound_mhz),
           "bring the sound to a faster clock inside your module, and name that one");
  }

  [[nodiscard]] bool is_stereo() const {
    if (renamed_.contains("audio")) return false;
    return std::ranges::any_of(words("audio_left audio_right"), [&](const std::string& side) {
      return renamed_.contains(side) || has(side, "output");
    });
  }

  [[nodiscard]] bool gives_data() const {
    const auto named = [&](const std::string& ours) { return renamed_.contains(ours); };
    return named("data") ||
           (has("data", "output") && std::ranges::none_of(words("r g b rgb"), named));
  }

  // A whole top's pins are often declared as inouts.
  [[nodiscard]] bool can_drive(const Declaration& port) const {
    return port.keyword == "output" || (port.keyword == "inout" && source_.is_whole());
  }

  [[nodiscard]] bool packs_colour() const {
    const auto apart = [&](const char* colour) {
      return renamed_.contains(colour) || has(colour, "output");
    };
    return renamed_.contains("rgb") ||
           (has("rgb", "output") && !apart("r") && !apart("g") && !apart("b"));
  }

  [[nodiscard]] bool has(const std::string& ours, std::string_view direction) const {
    return port_for(ours) != nullptr && port_for(ours)->keyword == direction;
  }

  void settle_reset() {
    if (!renamed_.contains("rst") || renamed_.contains("rst_n")) return;
    const std::string name = renamed_.at("rst");
    // Any other mark of a low level may mean something else.
    const std::string plain = replace_all(lower_case(name), "_", "");
    if (std::ranges::none_of(words("rstn resetn nrst nreset"), [&](const std::string& mark) {
          return plain.find(mark) != std::string::npos;
        })) {
      return;
    }
    diagnostics_.warn({config_.file, "/source/ports/rst", Code::reset_polarity,
                       "going by its name, " + name + " is driven as an active-low reset",
                       fmt::format(R"(write "rst_n": "{}" to say so)", name)});
    renamed_["rst_n"] = name;
    renamed_.erase("rst");
  }

  // Where the module is plainly of the other form, that is one fault and not one for each port.
  bool makes_own_timing() {
    const bool takes_position = has("x", "input") && has("y", "input");
    const bool gives_syncs = has("hsync", "output") && has("vsync", "output");
    const bool wanted = !config_.user_source.latency;
    if (takes_position == gives_syncs || gives_syncs == wanted) return wanted;
    diagnostics_.error(
        diagnostic_at(module_.name, Code::wrong_form,
                      std::string(module_.name.text) +
                          (wanted ? " takes x and y, but the config gives no latency"
                                  : " makes its own timing, but the config gives a latency"),
                      wanted ? R"(add "latency" to "source": the clocks from x and y to the colour)"
                             : R"(remove "latency" from "source")"));
    return gives_syncs;
  }

  void connect(const Role& role, const Declaration& port) {
    if (role.direction == "output" ? !can_drive(port) : port.keyword != role.direction) {
      const std::string is =
          port.keyword.empty() ? "has no direction" : "is an " + std::string(port.keyword);
      return diagnostics_.error(diagnostic_at(
          port.name, Code::port_direction,
          fmt::format("{} {}, but {} must be an {}", top_.named(port), is, role.meaning,
                      role.direction),
          fmt::format(R"(declare it as an {}, or name another port in "ports")", role.direction)));
    }
    const auto shape = top_.shape_of(port);
    if (!shape) return;
    check_size(role, port, *shape);
    const std::string name(port.name.text);
    const auto width = static_cast<int>(shape->bits);
    user_.ports[role.name] = {name, width, output_net(name)};
    if (role.direction == "output") user_.read_outputs[name] = width;
    if (role.name == "leds" || role.name == "buttons") warn_if_too_few(role, port, width);
  }

  void connect_expression(const Role& role) {
    const std::string pointer = "/source/ports/" + role.name;
    const std::string& text = renamed_.at(role.name);
    const auto bits = top_.translate_at(
        pointer, text, 1, [this](const std::string& name, bool) { return read_output(name); });
    if (!bits) return;
    user_.ports[role.name] = {text, bits->width, bits->text};
    if (bits->width <= role.most_bits && (role.name != "rgb" || bits->width % 3 == 0)) return;
    diagnostics_.error({config_.file, pointer, Code::port_width,
                        fmt::format("{} has {}, but {} can have {}", in_quotes(text),
                                    bits_text(bits->width), role.meaning, allowed_bits(role)),
                        "select other bits"});
  }

  NamedNet read_output(const std::string& name) {
    const Declaration* port = top_.find(name);
    if (port == nullptr) throw top_.no_such(name);
    if (!can_drive(*port)) {
      throw BadExpression(top_.named(*port) + " is no output", "use only outputs here",
                          Code::port_direction);
    }
    top_.claim(port);
    const auto shape = top_.shape_of(*port);
    if (!shape) throw BadExpression("the width of " + name + " is not known", "mend that first");
    user_.read_outputs[name] = static_cast<int>(shape->bits);
    return {output_net(name), *shape};
  }

  static std::string allowed_bits(const Role& role) {
    return bits_text(role.most_bits) +
           (role.name == "rgb" ? " at most, in three equal parts" : " at most");
  }

  void check_size(const Role& role, const Declaration& port, const verilog::Shape& shape) {
    const auto refuse = [&](const std::string& why, const std::string& help) {
      diagnostics_.error(diagnostic_at(
          port.name, Code::port_width,
          fmt::format("{} has {}, but {}", top_.named(port), bits_text(shape.bits), why), help));
    };
    const auto name = printable(port.name.text);
    const std::string why = fmt::format("{} can have {}", role.meaning, allowed_bits(role));
    if (role.name == "rgb" && (shape.bits > role.most_bits || shape.bits % 3 != 0)) {
      refuse(why, fmt::format(R"(select each colour in the source's "ports", as in "b": "{}[1:0]")",
                              name));
    } else if (shape.bits > role.most_bits) {
      std::string help = role.most_bits == 1 ? "declare it with no range"
                                             : fmt::format("declare it [{}:0]", role.most_bits - 1);
      if (role.direction == "output" && shape.ranges == 1 && shape.left > shape.right) {
        help += fmt::format(R"(, or put "{}": "{}[{}:{}]" in the source's "ports")", role.name,
                            name, shape.left, shape.left - role.most_bits + 1);
      }
      refuse(why, help);
    }
    if (role.positions == 0) return;
    const auto last = static_cast<unsigned>(role.positions - 1);
    const int needed = static_cast<int>(std::bit_width(last)) + (shape.is_signed ? 1 : 0);
    if (shape.bits >= needed) return;
    refuse(fmt::format("{} reaches {} in {}{}", role.meaning, last, config_.mode.name,
                       shape.is_signed ? ", and one bit is the sign" : ""),
           fmt::format("declare it [{}:0] or wider, or choose a smaller mode", needed - 1));
  }

  // No error, so that one design runs on any board.
  void warn_if_too_few(const Role& role, const Declaration& port, std::int64_t bits) {
    if (!config_.board) return;
    const bool leds = role.name == "leds";
    const auto count = std::ssize(leds ? config_.board->leds : config_.board->buttons);
    if (bits <= count) return;
    diagnostics_.warn(diagnostic_at(
        port.name, leds ? Code::too_few_leds : Code::too_few_buttons,
        fmt::format("{} has {} and {} has {} to give it, so the rest {}", top_.named(port),
                    bits_text(bits), config_.board->name, count, leds ? "light nothing" : "read 0"),
        fmt::format(R"(narrow the port, or list more "{}" in a board file)", role.name)));
  }

  // A preset offers every input that its designs have, so it is no fault if the board has fewer.
  void warn_of_missing_buttons() {
    const auto reads = [](const auto& one) {
      return one.second.find("buttons") != std::string::npos;
    };
    const auto input = std::ranges::find_if(source_.inputs, reads);
    const bool preset_reads = std::ranges::any_of(source_.preset_inputs, [&](const auto& one) {
      return reads(one) && !source_.inputs.contains(one.first);
    });
    if (!config_.board || input == source_.inputs.end() || preset_reads) return;
    const auto count = std::ssize(config_.board->buttons);
    if (user_.buttons <= std::max<std::int64_t>(count, user_.width_of("buttons"))) return;
    diagnostics_.warn(
        {config_.file, "/source/inputs", Code::too_few_buttons,
         fmt::format(
             "the inputs read up to buttons[{}] and {} has {}, so the rest are never pressed",
             user_.buttons - 1, config_.board->name, count),
         R"(choose other buttons, or list more "buttons" in a board file)"});
  }

  // The unclaimed port that was most likely meant.
  const Declaration* likely_port(const Role& role) {
    std::vector<std::string> names;
    for (const Declaration& port : module_.ports) {
      if (top_.is_claimed(port) || port.keyword != role.direction) continue;
      names.emplace_back(port.name.text);
      if (likeness(role.name, names.back()) != 0) return &port;
    }
    const std::string wanted = their_name(role.name);
    const auto nearest = wanted.size() > 2 ? nearest_spelling(wanted, names) : std::nullopt;
    return nearest ? top_.find(*nearest) : nullptr;
  }

  static std::string renaming(const Role& role, const Declaration& port) {
    return fmt::format(R"(if {0} is {1}, put "{2}": "{0}" in the source's "ports")",
                       printable(port.name.text), role.meaning, role.name);
  }

  void report_missing(const Role& role) {
    const Declaration* likely = likely_port(role);
    top_.claim(likely);
    diagnostics_.error(diagnostic_at(
        module_.name, Code::port_missing,
        fmt::format("{} has no {} {}, for {}", module_.name.text, role.direction,
                    their_name(role.name), role.meaning),
        likely != nullptr
            ? renaming(role, *likely)
            : fmt::format(R"(add it, or give your name for "{}" in the source's "ports"{})",
                          role.name, other_way(role))));
  }

  [[nodiscard]] std::string other_way(const Role& role) const {
    if (role.name == "audio") {
      return R"(: signed samples, or one bit of PWM. Stereo is "audio_left" and "audio_right". )"
             R"(For no sound, write "audio": false)";
    }
    return role.name.ends_with("sync") && !source_.is_whole()
               ? R"(; with "latency", tfpgen makes the timing)"
               : "";
  }

  void leave_open(const Declaration& port, const std::vector<Role>& roles) {
    const std::string name(port.name.text);
    if (can_drive(port)) return user_.other_outputs.push_back(name);
    if (is_flooded(diagnostics_)) return;
    const auto likely = std::ranges::find_if(roles, [&](const Role& role) {
      return role.direction == "input" && port_for(role.name) == nullptr &&
             likeness(role.name, name) != 0;
    });
    diagnostics_.error(diagnostic_at(
        port.name, Code::port_unconnected, "nothing drives " + top_.named(port),
        likely != roles.end()
            ? renaming(*likely, port)
            : fmt::format(
                  R"(tie it with "inputs": {{"{0}": 0}}, or name it in the source's "pins" or "clocks")",
                  printable(name))));
  }

  const config::Config& config_;
  const config::UserSource& source_;
  std::map<std::string, std::string> renamed_;
  TopPorts& top_;
  const verilog::Scope& module_;
  UserDesign& user_;
  Diagnostics& diagnostics_;
};

}  // namespace

void fit_ports(const config::Config& config, const verilog::Outline& outline,
               const verilog::Scope& top, bool complete, UserDesign& user,
               Diagnostics& diagnostics) {
  TopPorts ports(config, outline, top, complete, diagnostics);
  Fitter(config, ports, user, diagnostics).fit();
}

}  // namespace tfpgen::source
