#include "plan/user_wrapper.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "plan/user_clocks.hpp"
#include "plan/user_instance.hpp"
#include "plan/user_sound.hpp"
#include "support/text.hpp"

namespace tfpgen::plan {
namespace {

using nlohmann::json;

constexpr int position_bits = 12;

std::string widened(const std::string& colour, int bits) {
  std::vector<std::string> parts(static_cast<std::size_t>(8 / bits), colour);
  if (8 % bits != 0) parts.push_back(fmt::format("{}[{}:{}]", colour, bits - 1, bits - 8 % bits));
  return join(parts, ", ");
}

class UserWrapper : UserInstance {
 public:
  explicit UserWrapper(const Design& design) : UserInstance(*design.user), design_(design) {}

  Module module() {
    const auto& source = design_.config.user_source;
    values_["own_clock"] = user_.picture_clock.empty() ? "clk" : own_net(user_.picture_clock);
    connect("clk", "clk");
    connect_clocks();
    connect_resets();
    source.latency ? give_timing(*source.latency) : take_timing();
    for (const auto& [port, width] : user_.read_outputs) read_output(port, width);
    take_colours();
    connect_switches();
    const bool has_sound = design_.config.has_audio_ports();
    if (has_sound) values_["sound"] = user_sound_values(design_);
    connect("audio_tick", has_sound ? "sound_tick" : "1'b0");
    for (const auto& port : user_.tied) tie(port);
    for (const auto& port : user_.pinned) connect_pin(port);
    return finish("user_source", "templates/sources/user_source.v.mustache");
  }

 private:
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
    std::vector<std::string> channels;
    for (const auto& [name, width] : name_colours()) channels.push_back(widened(name, width));
    values_["rgb"] = concatenation(channels);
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

  void connect_pin(const source::PinnedPort& port) {
    const std::string net = own_net(port.name);
    const std::string range = port.width == 1 ? "" : fmt::format("[{}:0]", port.width - 1);
    values_["own_ports"].push_back(fmt::format("{:6} wire {:6} {}", port.direction, range, net));
    port.direction == "output" ? assign(net, source::output_net(port.name)) : add(port.name, net);
  }

  const Design& design_;
};

}  // namespace

bool takes_oscillator(const Design& design) {
  return design.config.board &&
         design.user_clocks.size() > (design.user->picture_clock.empty() ? 0 : 1);
}

Module user_source_module(const Design& design) { return UserWrapper(design).module(); }

}  // namespace tfpgen::plan
