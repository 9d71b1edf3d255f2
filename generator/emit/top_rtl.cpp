#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "emit/board_rtl.hpp"
#include "emit/port_text.hpp"
#include "emit/render.hpp"
#include "emit/source_rtl.hpp"

namespace tfpgen::emit {
namespace {

using nlohmann::json;
using plan::Direction;

class Top {
 public:
  explicit Top(const plan::Design& design) : design_(design), config_(design.config) {}

  File file() {
    values_ = {{"name", config_.name},
               {"board", config_.board->name},
               {"ports", port_declarations(design_.top_ports)},
               {"on_chip", on_chip()},
               {"source", design_.module(design_.user ? "user_source" : "pattern_source")},
               {"top_wire", config_.bus_width - 1}};
    for (const auto& port : design_.tx_ports) {
      const auto value = port.direction == Direction::input ? input(port) : output(port);
      values_["connections"].push_back({{"port", port.name}, {"value", value}});
    }
    drive_board();
    return {"rtl/" + design_.module("top") + ".v",
            render("templates/text/top.v.mustache", values_)};
  }

 private:
  [[nodiscard]] bool on_chip() const { return !design_.phy.follows_host; }
  [[nodiscard]] const plan::Port* pin(const std::string& name) const {
    return plan::find_port(design_.top_ports, name);
  }

  std::string input(const plan::Port& port) {
    const std::string& name = port.name;
    if (pin(name) != nullptr) return name;
    if (name == "rst") {
      if (!config_.board->reset) return "1'b0";
      return config_.board->reset->active_low ? "!reset_button" : "reset_button";
    }
    if (name == "clk_ref") return "clk_osc";
    if (name == "clk_sys") return design_.phy.shares_reference ? "clk_ref_out" : "clk_osc";
    if (name == "de" && config_.de_generator) {
      values_["unused"].push_back(name);
      return "1'b0";
    }
    if (name == "data" || name == "de" || name == "hsync" || name == "vsync") return name;
    const bool tied_high =
        name == "isel" || name == "rsen" || name == "edge_htplg" || name == "pd_n";
    return fmt::format("{}'d{}", port.width, tied_high ? 1 : 0);
  }

  std::string output(const plan::Port& port) {
    if (port.name.starts_with("tmds_")) return port.name;
    std::string net = port.name == "msen" ? "msen_level" : port.name;
    values_["local_wires"].push_back(net);
    if (port.name == "sda_low") {
      values_["open_drains"].push_back({{"pin", "dsel_sda"}, {"when", net}});
    } else if (port.name == "msen" && pin("msen") != nullptr) {
      values_["open_drains"].push_back({{"pin", "msen"}, {"when", "!" + net}});
    } else {
      values_["unused"].push_back(net);
    }
    return net;
  }

  void assign(const std::string& net, const std::string& value) {
    values_["assignments"].push_back({{"net", net}, {"value", value}});
  }

  static std::string active_low_bits(const std::vector<config::Switch>& switches) {
    std::vector<bool> bits;
    bits.reserve(switches.size());
    for (const auto& one : switches) bits.push_back(one.active_low);
    return bit_constant(bits);
  }

  void drive_leds() {
    if (design_.leds.empty()) return;
    if (design_.user && design_.user->width_of("leds") != 0) {
      values_["source_leds"] = {{"top_bit", design_.leds.size() - 1}};
      return assign("leds", "lit ^ " + active_low_bits(design_.leds));
    }
    for (std::size_t i = 0; i < design_.leds.size(); ++i) {
      const std::string lit = i == 0 ? "(ready && tx_enable)" : "ready";
      assign(fmt::format("leds[{}]", i), (design_.leds[i].active_low ? "!" : "") + lit);
    }
  }

  void drive_board() {
    drive_leds();
    if (!design_.buttons.empty()) {
      values_["source_buttons"] = {{"active_low", active_low_bits(design_.buttons)}};
    }
    if (const auto* held = pin("hold_high")) {
      assign(held->name, bit_constant(std::vector(static_cast<std::size_t>(held->width), true)));
    }
  }

  const plan::Design& design_;
  const config::Config& config_;
  json values_;
};

}  // namespace

std::vector<File> top_rtl(const plan::Design& design) {
  auto files = design.phy.follows_host ? std::vector<File>{} : source_rtl(design);
  files.push_back(Top(design).file());
  return files;
}

}  // namespace tfpgen::emit
