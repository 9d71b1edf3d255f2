#include "plan/user_wrapper.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <nlohmann/json.hpp>

#include "plan/user_clocks.hpp"
#include "support/text.hpp"

namespace tfpgen::plan {
namespace {

using nlohmann::json;

constexpr int position_bits = 12;

// A number with no size has 32 bits.
std::string constant(std::int64_t number) {
  if (std::abs(number) <= INT32_MAX) return std::to_string(number);
  return fmt::format("{}64'sd{}", number < 0 ? "-" : "", std::abs(number));
}

std::string constant(const std::string& text) {
  std::string literal = "\"";
  for (const char c : text) {
    const bool plain = c >= ' ' && c <= '~' && c != '"' && c != '\\' && c != '`';
    literal += plain ? std::string(1, c) : fmt::format("\\{:03o}", static_cast<unsigned char>(c));
  }
  return literal + '"';
}

// `net`, which has `has` bits, cut or filled with zeros to `wanted`.
std::string resized(const std::string& net, int has, int wanted) {
  if (has == wanted) return net;
  if (has == 0) return fmt::format("{}'d0", wanted);
  return has > wanted ? fmt::format("{}[{}:0]", net, wanted - 1)
                      : fmt::format("{{{}'d0, {}}}", wanted - has, net);
}

std::string widened(const std::string& colour, int bits) {
  std::vector<std::string> parts(static_cast<std::size_t>(8 / bits), colour);
  if (8 % bits != 0) parts.push_back(fmt::format("{}[{}:{}]", colour, bits - 1, bits - 8 % bits));
  return join(parts, ", ");
}

class UserWrapper {
 public:
  explicit UserWrapper(const Design& design) : design_(design), user_(*design.user) {}

  Module module() {
    const auto& source = design_.config.user_source;
    values_ = {{"top", source.top}, {"has_parameters", !user_.parameters.empty()}};
    for (const auto& [name, value] : user_.parameters) {
      values_["parameters"].push_back(
          {{"parameter", name},
           {"value", std::visit([](const auto& one) { return constant(one); }, value)}});
    }
    values_["own_clock"] = user_.picture_clock.empty() ? "clk" : own_net(user_.picture_clock);
    connect("clk", "clk");
    connect_clocks();
    connect("rst", source::reset_net);
    connect("rst_n", "!" + source::reset_net);
    source.latency ? give_timing(*source.latency) : take_timing();
    for (const auto& [port, width] : user_.read_outputs) {
      add_wire("wires", source::output_net(port), width, "");
      add(port, source::output_net(port));
    }
    take_colours();
    connect_switches();
    for (const auto& port : user_.tied) tie(port);
    for (const auto& port : user_.pinned) connect_pin(port);
    // An escaped name ends at a space.
    for (const auto& name : user_.other_outputs) add(name[0] == '\\' ? name + " " : name, "");
    return {.role = "user_source",
            .skeleton = {"templates/sources/user_source.v.mustache", values_}};
  }

 private:
  void add(const std::string& port, const std::string& value) {
    values_["connections"].push_back({{"port", port}, {"value", value}});
  }

  void connect(const std::string& our_name, const std::string& value) {
    if (user_.ports.contains(our_name)) add(user_.ports.at(our_name).name, value);
  }

  void add_wire(const char* list, const std::string& net, int width, const std::string& value) {
    values_[list].push_back({{"net", net}, {"top_bit", width - 1}, {"value", value}});
    values_["unused"].push_back(net);
  }

  void assign(const std::string& net, const std::string& value) {
    values_["assignments"].push_back({{"net", net}, {"value", value}});
  }

  void connect_clocks() {
    std::vector<std::string> running;
    for (const UserClock& clock : design_.user_clocks) {
      const std::string net = own_net(clock.port);
      add(clock.port, net);
      running.push_back("runs_" + clock.port);
      json entry{{"port", clock.port}, {"net", net}, {"rate", source_text(clock, design_)}};
      if (design_.config.board) {
        entry.update(clock_source(clock));
      } else {
        entry["is_port"] = true;
        values_["own_ports"].push_back("input  wire        " + net);
      }
      values_["clocks"].push_back(entry);
    }
    values_["oscillator"] = takes_oscillator(design_);
    if (running.empty()) return;
    values_["waits"] = {{"count", running.size()},
                        {"top_bit", running.size() - 1},
                        {"nets", "{" + join(running, ", ") + "}"}};
  }

  [[nodiscard]] json clock_source(const UserClock& clock) const {
    json values;
    values[clock.divider == 1 ? "copy" : "divider"] = {
        {"from", clock.pll ? "made_" + clock.port : "clk_osc"}, {"ratio", clock.divider}};
    if (!clock.pll) return values;
    std::vector<std::string> settings;
    for (const auto& [name, value] :
         family::family_of(*design_.config.board).pll_settings(*clock.pll)) {
      settings.push_back(fmt::format(".{}({})", name, value));
    }
    const bool follows_pixels = clock.port == user_.picture_clock;
    values["pll"] = {{"settings", join(settings, ", ")},
                     {"reference", follows_pixels ? "clk" : "clk_osc"},
                     {"reset", follows_pixels ? "rst" : "1'b0"}};
    return values;
  }

  void give_timing(int latency) {
    values_["timing"] = {{"latency", latency}, {"idle", chip::idle_control(design_.config.mode)}};
    for (const std::string name : {"x", "y"}) {
      connect(name, resized(name, position_bits, user_.width_of(name)));
      values_["unused"].push_back(name);
    }
    for (const std::string name : {"de", "hsync", "vsync"}) connect(name, "early_" + name);
  }

  void take_timing() {
    values_["window"] = user_.needs_window();
    std::vector<std::string> levels;
    for (const std::string name : {"de", "vsync", "hsync"}) {
      const bool has = user_.ports.contains(name);
      levels.push_back(has ? user_.ports.at(name).value : "1'b0");
      if (has && user_.picture_clock.empty()) assign(name, levels.back());
    }
    if (user_.picture_clock.empty()) return;
    values_["picker"] = {{"port", user_.picture_clock},
                         {"clocks_a_pixel", user_.clocks_a_pixel},
                         {"control", join(levels, ", ")}};
    values_["unused"].push_back("picked_de");
  }

  void take_colours() {
    const int third = user_.width_of("rgb") / 3;
    if (third != 0) add_wire("outputs", "colours", 3 * third, user_.ports.at("rgb").value);
    std::vector<std::string> channels;
    for (const std::string name : {"r", "g", "b"}) {
      const int width = third != 0 ? third : user_.width_of(name);
      const auto lowest = (2 - std::ssize(channels)) * third;
      add_wire("outputs", name, width,
               third != 0 ? fmt::format("colours[{}:{}]", lowest + third - 1, lowest)
                          : user_.ports.at(name).value);
      channels.push_back(widened(name, width));
    }
    values_["rgb"] = "{" + join(channels, ", ") + "}";
  }

  void connect_switches() {
    const auto buttons = static_cast<int>(design_.buttons.size());
    if (buttons != 0) values_["buttons"] = {{"count", buttons}, {"top_bit", buttons - 1}};
    if (user_.buttons != 0) {
      add_wire("inputs", source::pressed_net, user_.buttons,
               resized("steady", buttons, user_.buttons));
    }
    connect("buttons", resized(source::pressed_net, user_.buttons, user_.width_of("buttons")));
    if (user_.width_of("leds") == 0) return;
    add_wire("outputs", "lit", user_.width_of("leds"), user_.ports.at("leds").value);
    if (design_.leds.empty()) return;
    values_["leds"] = {{"top_bit", design_.leds.size() - 1}};
    assign("leds", fmt::format("lit[{}:0]", design_.leds.size() - 1));
  }

  void tie(const source::TiedPort& port) {
    if (!port.is_inout) return add(port.name, port.value);
    std::vector<std::string> bits;
    for (int bit = port.width - 1; bit >= 0; --bit) {
      bits.push_back(fmt::format("pulled{}_{}", bit, port.name));
      values_["pulled"].push_back(
          {{"net", bits.back()}, {"pull", port.value == "1" ? "pullup" : "pulldown"}});
      values_["unused"].push_back(bits.back());
    }
    add(port.name, port.width == 1 ? bits.front() : "{" + join(bits, ", ") + "}");
  }

  void connect_pin(const source::PinnedPort& port) {
    const std::string net = own_net(port.name);
    const std::string range = port.width == 1 ? "" : fmt::format("[{}:0]", port.width - 1);
    values_["own_ports"].push_back(fmt::format("{:6} wire {:6} {}", port.direction, range, net));
    port.direction == "output" ? assign(net, source::output_net(port.name)) : add(port.name, net);
  }

  const Design& design_;
  const source::UserDesign& user_;
  json values_;
};

}  // namespace

bool takes_oscillator(const Design& design) {
  return design.config.board &&
         design.user_clocks.size() > (design.user->picture_clock.empty() ? 0 : 1);
}

Module user_source_module(const Design& design) { return UserWrapper(design).module(); }

}  // namespace tfpgen::plan
