#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "emit/board_fixtures.hpp"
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
               {"dvo", config_.part.core == config::Core::dvo},
               {"top_wire", config_.bus_width - 1}};
    for (const auto& port : design_.wrapper_ports) {
      const auto value = port.direction == Direction::input ? input(port) : output(port);
      values_["connections"].push_back({{"port", port.name}, {"value", value}});
    }
    drive_board();
    return {"rtl/" + design_.module("top") + ".v",
            render("templates/chips/common/top.v.mustache", values_)};
  }

 private:
  [[nodiscard]] bool on_chip() const { return !design_.phy.follows_host; }
  [[nodiscard]] const plan::Port* pin(const std::string& name) const {
    return plan::find_port(design_.top_ports, name);
  }

  std::string input(const plan::Port& port) {
    if (pin(port.name) != nullptr) return port.name;
    const std::string name = config_.part.role(port.name);
    if (name == "gpio_in")
      return fmt::format("{{{}, {}}}", pin_or_low("gpio1"), pin_or_low("gpio0"));
    if (name == "rst") return reset_expression(*config_.board);
    if (name == "clk_ref") return "clk_osc";
    if (name == "clk_sys") return design_.phy.shares_reference ? "clk_ref_out" : "clk_osc";
    if (name == "de" && config_.de_generator) {
      values_["unused"].push_back(name);
      return "1'd0";
    }
    if (name == "data" || name == "de" || name == "hsync" || name == "vsync") return name;
    const bool tied_high = name == "isel" || name == "rsen" || name == "edge_htplg" ||
                           name == "pd_n" || name == "int0";
    return fmt::format("{}'d{}", port.width, tied_high ? 1 : 0);
  }

  [[nodiscard]] std::string pin_or_low(const std::string& name) const {
    return pin(name) != nullptr ? name : "1'd0";
  }

  // False if the board design has no such pin.
  bool drive(const std::string& name, const std::string& level, const std::string& when) {
    if (pin(name) == nullptr) return false;
    values_["buffers"].push_back({{"pin", name}, {"level", level}, {"when", when}});
    return true;
  }

  std::string output(const plan::Port& port) {
    const std::string& name = port.name;
    if (pin(name) != nullptr && pin(name)->direction == Direction::output) return name;
    std::string net = name == "msen" ? "msen_level" : name;
    values_["local_wires"].push_back(port.width > 1 ? range_text(port) + " " + net : net);
    bool used = false;
    if (name == "sda_low") used = drive(config_.part.pin("dsel_sda"), "1'b0", net);
    if (name == "msen") used = drive(name, "1'b0", "!" + net);
    if (name == "int0_low" || name == "int1_low") used = drive(name.substr(0, 4), "1'b0", net);
    if (!used) values_["unused"].push_back(net);
    return net;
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
      return assign_net(values_, "leds", "lit ^ " + active_low_bits(design_.leds));
    }
    show_status(design_, "(ready && tx_enable)", "ready", values_);
  }

  void drive_board() {
    drive_leds();
    drive("gpio0", "gpio_out[0]", "gpio_oe[0]");
    drive("gpio1", "gpio_out[1]", "gpio_oe[1]");
    if (!design_.buttons.empty()) {
      values_["source_buttons"] = {{"active_low", active_low_bits(design_.buttons)}};
    }
    hold_pins_high(design_, values_);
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
