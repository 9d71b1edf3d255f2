#include "source/ports.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <set>

#include "source/files.hpp"
#include "source/verilog/widths.hpp"
#include "support/text.hpp"

namespace tfpgen::source {
namespace {

using verilog::Declaration;
using verilog::diagnostic_at;

constexpr int widest_bus = 64;

// A port that a source has, or may have.
struct Role {
  std::string name;
  std::string direction;
  bool required = false;
  std::string meaning;
  std::vector<std::string> other_names;  // parts of what people call it, for suggestions
  int most_bits = 1;
  int positions = 0;  // x and y: how many it must be able to count
};

std::vector<Role> roles_of(const config::Config& config, bool own_timing) {
  const std::string timing = own_timing ? "output" : "input";
  std::vector<Role> roles{
      {"clk", "input", true, "the pixel clock", {"clk", "clock"}},
      {"rst", "input", false, "the reset", {"rst", "reset"}},
      {"rst_n", "input", false, "the active-low reset"},
      {"r", "output", true, "red", {"r", "red"}, 8},
      {"g", "output", true, "green", {"g", "green", "grn"}, 8},
      {"b", "output", true, "blue", {"b", "blue", "blu"}, 8},
      {"de", timing, own_timing, "data enable", {"de", "active", "visible", "enable", "video"}},
      {"hsync", timing, own_timing, "horizontal sync", {"hsync", "hs", "h"}},
      {"vsync", timing, own_timing, "vertical sync", {"vsync", "vs", "v"}},
      {"leds", "output", false, "the board's LEDs", {"led", "leds"}, widest_bus},
      {"buttons", "input", false, "the board's buttons", {"btn", "btns", "button"}, widest_bus}};
  if (own_timing) return roles;
  roles.push_back({"x",
                   "input",
                   true,
                   "the pixel's column",
                   {"x", "sx", "hpos", "col", "column"},
                   widest_bus,
                   config.mode.horizontal.active / (config.doubles_pixels() ? 2 : 1)});
  roles.push_back({"y",
                   "input",
                   true,
                   "the pixel's row",
                   {"y", "sy", "vpos", "row", "line"},
                   widest_bus,
                   config.mode.vertical.active});
  return roles;
}

bool sounds_active_low(const std::string& name) {
  const std::string plain = replace_all(lower_case(name), "_", "");
  return std::ranges::any_of(std::array{"rstn", "resetn", "nrst", "nreset"}, [&](const char* mark) {
    return plain.find(mark) != std::string::npos;
  });
}

bool sounds_like(const Role& role, const std::string& name) {
  if (role.name.starts_with("rst") && sounds_active_low(name)) return role.name == "rst_n";
  return std::ranges::any_of(split(lower_case(name), '_'), [&](const std::string& part) {
    return part == role.name || std::ranges::count(role.other_names, part) != 0;
  });
}

std::string bits_text(std::int64_t bits) {
  return fmt::format("{} bit{}", bits, bits == 1 ? "" : "s");
}

class Fitter {
 public:
  Fitter(const config::Config& config, const verilog::Outline& outline, const verilog::Scope& top,
         bool complete, UserDesign& user, Diagnostics& diagnostics)
      : config_(config),
        renamed_(config.user_source.ports),
        top_(top),
        ports_(verilog::by_name(top.ports)),
        complete_(complete),
        widths_(outline, top, config.user_source.parameters),
        user_(user),
        diagnostics_(diagnostics) {}

  void fit() {
    settle_reset();
    const auto roles = roles_of(config_, makes_own_timing());
    for (const Role& role : roles) claimed_.insert(port_for(role.name));
    for (const Role& role : roles) {
      if (const Declaration* port = port_for(role.name)) {
        connect(role, *port);
      } else if (role.required || renamed_.contains(role.name)) {
        report_missing(role);
      }
    }
    for (const Declaration& port : top_.ports) {
      if (!claimed_.contains(&port)) leave_open(port, roles);
    }
  }

 private:
  [[nodiscard]] std::string their_name(const std::string& ours) const {
    return renamed_.contains(ours) ? renamed_.at(ours) : ours;
  }

  // A port that the config has given one job does not get another by its name.
  [[nodiscard]] const Declaration* port_for(const std::string& ours) const {
    const bool taken = !renamed_.contains(ours) &&
                       std::ranges::any_of(renamed_, [&](auto& one) { return one.second == ours; });
    const auto found = ports_.find(their_name(ours));
    return taken || found == ports_.end() ? nullptr : found->second;
  }

  [[nodiscard]] bool has(const std::string& ours, std::string_view direction) const {
    return port_for(ours) != nullptr && port_for(ours)->keyword == direction;
  }

  [[nodiscard]] std::string named(const Declaration& port) const {
    return fmt::format("port {} of {}", printable(port.name.text), top_.name.text);
  }

  void settle_reset() {
    if (!renamed_.contains("rst") || renamed_.contains("rst_n")) return;
    const std::string name = renamed_.at("rst");
    if (!sounds_active_low(name)) return;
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
        diagnostic_at(top_.name, Code::wrong_form,
                      std::string(top_.name.text) +
                          (wanted ? " takes x and y, but the config gives no latency"
                                  : " makes its own timing, but the config gives a latency"),
                      wanted ? R"(add "latency" to "source": the clocks from x and y to the colour)"
                             : R"(remove "latency" from "source")"));
    return gives_syncs;
  }

  void connect(const Role& role, const Declaration& port) {
    if (port.keyword != role.direction) {
      const std::string is =
          port.keyword.empty() ? "has no direction" : "is an " + std::string(port.keyword);
      return diagnostics_.error(diagnostic_at(
          port.name, Code::port_direction,
          fmt::format("{} {}, but {} must be an {}", named(port), is, role.meaning, role.direction),
          fmt::format(R"(declare it as an {}, or name another port in "ports")", role.direction)));
    }
    try {
      const verilog::Shape shape = widths_.of(port);
      check_size(role, port, shape);
      user_.ports[role.name] = {std::string(port.name.text), static_cast<int>(shape.bits)};
      if (role.name == "leds" || role.name == "buttons") warn_if_too_few(role, port, shape.bits);
    } catch (const verilog::Unknown& unknown) {
      if (!complete_) return;
      diagnostics_.error(diagnostic_at(
          port.name, Code::port_width_unknown,
          fmt::format("cannot work out the width of {}: it depends on {}", named(port),
                      unknown.what()),
          R"(give that parameter a number in "parameters", or write the range with numbers, )"
          "parameters, arithmetic and $clog2"));
    }
  }

  void check_size(const Role& role, const Declaration& port, const verilog::Shape& shape) {
    const auto refuse = [&](const std::string& why, const std::string& help) {
      diagnostics_.error(diagnostic_at(
          port.name, Code::port_width,
          fmt::format("{} has {}, but {}", named(port), bits_text(shape.bits), why), help));
    };
    if (shape.bits > role.most_bits) {
      refuse(fmt::format("{} can have {} at most", role.meaning, bits_text(role.most_bits)),
             role.most_bits == 1 ? "declare it with no range"
                                 : fmt::format("declare it [{}:0]", role.most_bits - 1));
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
        fmt::format("{} has {} and {} has {} to give it, so the rest {}", named(port),
                    bits_text(bits), config_.board->name, count, leds ? "light nothing" : "read 0"),
        fmt::format(R"(narrow the port, or list more "{}" in a board file)", role.name)));
  }

  // The unclaimed port that was most likely meant.
  const Declaration* likely_port(const Role& role) {
    std::vector<std::string> names;
    for (const Declaration& port : top_.ports) {
      if (claimed_.contains(&port) || port.keyword != role.direction) continue;
      names.emplace_back(port.name.text);
      if (sounds_like(role, names.back())) return &port;
    }
    const std::string wanted = their_name(role.name);
    const auto nearest = wanted.size() > 2 ? nearest_spelling(wanted, names) : std::nullopt;
    return nearest ? ports_.at(*nearest) : nullptr;
  }

  static std::string renaming(const Role& role, const Declaration& port) {
    return fmt::format(R"(if {0} is {1}, put "{2}": "{0}" in the source's "ports")",
                       printable(port.name.text), role.meaning, role.name);
  }

  void report_missing(const Role& role) {
    const Declaration* likely = likely_port(role);
    claimed_.insert(likely);
    diagnostics_.error(diagnostic_at(
        top_.name, Code::port_missing,
        fmt::format("{} has no {} {}, for {}", top_.name.text, role.direction,
                    their_name(role.name), role.meaning),
        likely != nullptr
            ? renaming(role, *likely)
            : fmt::format(
                  R"(add it, or give your name for "{}" in the source's "ports"{})", role.name,
                  role.name.ends_with("sync") ? R"(; with "latency", tfpgen makes the timing)"
                                              : "")));
  }

  void leave_open(const Declaration& port, const std::vector<Role>& roles) {
    const std::string name(port.name.text);
    if (port.keyword == "output") return user_.other_outputs.push_back(name);
    if (is_flooded(diagnostics_)) return;
    const auto likely = std::ranges::find_if(roles, [&](const Role& role) {
      return role.direction == "input" && port_for(role.name) == nullptr && sounds_like(role, name);
    });
    diagnostics_.error(diagnostic_at(
        port.name, Code::port_unconnected, "nothing drives " + named(port),
        likely != roles.end()
            ? renaming(*likely, port)
            : fmt::format("remove it or tie it off in a wrapper; for pins of your own, "
                          "instantiate {}_tx in your own top",
                          config_.name)));
  }

  const config::Config& config_;
  std::map<std::string, std::string> renamed_;
  const verilog::Scope& top_;
  std::unordered_map<std::string_view, const Declaration*> ports_;
  bool complete_;
  verilog::Widths widths_;
  UserDesign& user_;
  Diagnostics& diagnostics_;
  std::set<const Declaration*> claimed_;
};

}  // namespace

void fit_ports(const config::Config& config, const verilog::Outline& outline,
               const verilog::Scope& top, bool complete, UserDesign& user,
               Diagnostics& diagnostics) {
  Fitter(config, outline, top, complete, user, diagnostics).fit();
}

}  // namespace tfpgen::source
