#include "plan/ports.hpp"

#include <algorithm>

namespace tfpgen::plan {
namespace {

using config::Control;

constexpr auto in = Direction::input;
constexpr auto out = Direction::output;

const std::vector<Port>& tfp410_ports() {
  static const std::vector<Port> ports{
      {"clk_sys", in, 1, "A free-running clock"},
      {"isel", in, 1, "High selects I2C; low selects the straps and resets the registers"},
      {"idck", in, 1, "The pixel clock"},
      {"data", in, 24, "Red, green and blue, from the top; with 12 wires, the low half first"},
      {"de", in, 1, "High for active pixels"},
      {"hsync", in, 1, "Horizontal sync, sent as it is"},
      {"vsync", in, 1, "Vertical sync, sent as it is"},
      {"bsel_scl", in, 1, "SCL; as a strap, high for 24 wires"},
      {"dsel_sda", in, 1, "SDA; as a strap, DSEL"},
      {"edge_htplg", in, 1, "Hot plug; as a strap, high for the rising edge"},
      {"pd_n", in, 1, "As a strap, low powers down"},
      {"dken", in, 1, "As a strap, high makes ctl_a_dk the de-skew setting"},
      {"ctl_a_dk", in, 3, "The I2C address; as straps, the CTL bits or DK", 1},
      {"rsen", in, 1, "High while a receiver is attached; tie it high if nothing senses one"},
      {"tmds0", out, 10, "Blue and the syncs; bit 0 is sent first"},
      {"tmds1", out, 10, "Green and CTL1"},
      {"tmds2", out, 10, "Red, CTL2 and CTL3"},
      {"tx_enable", out, 1, "High while powered up and not disabled"},
      {"sda_low", out, 1, "Pull SDA low"},
      {"msen", out, 1, "The level of the monitor sense pin"},
      {"deskew", out, 3, "The DK code in effect; 4 is no shift"},
  };
  return ports;
}

const std::vector<Port>& dvo_ports() {
  static const std::vector<Port> ports{
      {"clk_sys", in, 1, "A free-running clock"},
      {"rst_n", in, 1, "Low resets the registers"},
      {"clkin", in, 1, "The pixel clock"},
      {"data", in, 12, "Pixels, in the format that FMT selects"},
      {"blank_n", in, 1, "High for active pixels"},
      {"hsync", in, 1, "Horizontal sync, sent as it is"},
      {"vsync", in, 1, "Vertical sync, sent as it is"},
      {"scl", in, 1, "The I2C clock"},
      {"sda", in, 1, "The I2C data"},
      {"a0", in, 1, "The lowest bit of the I2C address, unless the config fixes it"},
      {"htplg", in, 1, "Hot plug"},
      {"rsen", in, 1, "High while a receiver is attached; tie it high if nothing senses one"},
      {"int0", in, 1, "The level of INT0; low as rst_n rises selects the special mode"},
      {"gpio_in", in, 2, "The levels of GPIO1 and GPIO0"},
      {"tmds0", out, 10, "Blue and the syncs; bit 0 is sent first"},
      {"tmds1", out, 10, "Green"},
      {"tmds2", out, 10, "Red"},
      {"tx_enable", out, 1, "High while VIDOUT is 0"},
      {"sda_low", out, 1, "Pull SDA low"},
      {"int0_low", out, 1, "Pull INT0 low"},
      {"int1_low", out, 1, "Pull INT1 low"},
      {"gpio_out", out, 2, "GPIO1, or horizontal or composite sync; and GPIO0"},
      {"gpio_oe", out, 2, "Drive that pin"},
      {"vs", out, 1, "Vertical sync, while VSEN is set"},
      {"deskew", out, 4, "CKINDSK; 8 is no shift"},
  };
  return ports;
}

const std::vector<Port>& receiver_ports() {
  static const std::vector<Port> ports{
      {"clk_sys", in, 1, "A free-running clock"},
      {"rx_clk", in, 1, "The link's pixel clock"},
      {"rx0", in, 10, "Ten bits of the blue lane, the earliest in bit 0, at any word offset"},
      {"rx1", in, 10, "The green lane"},
      {"rx2", in, 10, "The red lane"},
      {"pd_n", in, 1, "Low powers down"},
      {"pdo_n", in, 1, "Low turns the output drivers off"},
      {"pixs", in, 1, "High for two pixels a clock"},
      {"ock_inv", in, 1, "High to latch on ODCK's rising edge"},
      {"dfo", in, 1, "High to hold ODCK low in blanking"},
      {"stag_n", in, 1, "Low to stagger the even and odd pixels"},
      {"odck", out, 1, "The output clock"},
      {"qe", out, 24, "The even pixel, or the only one: red, green and blue, from the top"},
      {"qo", out, 24, "The odd pixel; 0 with one pixel a clock"},
      {"de", out, 1, "High for active pixels"},
      {"hsync", out, 1, "Horizontal sync"},
      {"vsync", out, 1, "Vertical sync"},
      {"ctl", out, 3, "The CTL bits", 1},
      {"scdt", out, 1, "High while the link is active"},
      {"out_enable", out, 1, "Drive the bus; ctl[1] and scdt need only pd_n"},
      {"locked", out, 1, "High once the lanes are aligned"},
  };
  return ports;
}

const std::vector<Port>& chip_ports(const config::Config& config) {
  if (config.is_receiver()) return receiver_ports();
  return config.part.core == config::Core::dvo ? dvo_ports() : tfp410_ports();
}

void add_hdcp_ports(const config::Config& config, std::vector<Port>& ports) {
  if (!config.hdcp_stub) return;
  ports.insert(ports.end(),
               {{"hdcp_encrypt", in, 1, "High masks the next frame; tie it low without a cipher"},
                {"hdcp_mask", in, 24, "XORed into a pixel; taken while hdcp_pixel is high"},
                {"hdcp_pixel", out, 1, "The mask is taken at this clock"},
                {"hdcp_line_end", out, 1, "One clock, after a masked line"},
                {"hdcp_frame_start", out, 1, "One clock, before a masked frame"}});
}

// The chip's control pins that the config leaves free.
std::vector<std::string> free_control_pins(const config::Config& config) {
  if (config.part.core == config::Core::dvo) {
    std::vector<std::string> pins{"rst_n",    "scl",      "sda",     "sda_low",  "htplg",   "int0",
                                  "int0_low", "int1_low", "gpio_in", "gpio_out", "gpio_oe", "vs"};
    if (config.address_from_a0) pins.emplace_back("a0");
    return pins;
  }
  if (config.control == Control::pins) {
    return {"isel", "bsel_scl", "dsel_sda", "edge_htplg", "pd_n", "dken", "ctl_a_dk", "sda_low"};
  }
  if (config.control == Control::i2c)
    return {"isel", "bsel_scl", "dsel_sda", "edge_htplg", "sda_low"};
  if (config.deskew || !config.part.has_strap_ctl) return {"pd_n"};
  return {"pd_n", "ctl_a_dk"};
}

}  // namespace

const Port* find_port(const std::vector<Port>& ports, std::string_view name) {
  const auto found = std::ranges::find(ports, name, &Port::name);
  return found == ports.end() ? nullptr : &*found;
}

std::vector<Port> core_ports(const config::Config& config) {
  auto ports = chip_ports(config);
  add_hdcp_ports(config, ports);
  return ports;
}

std::vector<Port> tmds_outputs(const config::Board& board) {
  std::vector<Port> ports{
      {"tmds_p", out, 4, "Blue, green, red and, in bit 3, the clock; straight to pins"}};
  if (board.drive == config::Drive::single_ended)
    ports.push_back({"tmds_n", out, 4, "Their complements"});
  for (Port& port : ports) port.floats = true;
  return ports;
}

std::vector<Port> tx_ports(const config::Config& config, bool shares_reference) {
  const bool follows_host = config.source == config::Source::pins;
  std::vector<Port> ports{{"rst", in, 1, "Reset; asynchronous, active high"}};
  const auto add = [&](const std::string& name) {
    if (const Port* port = find_port(chip_ports(config), config.part.pin(name))) {
      ports.push_back(*port);
    }
  };

  if (follows_host) {
    add("idck");
  } else {
    ports.push_back({"clk_ref", in, 1, "The oscillator, " + config.board->oscillator.text()});
  }
  if (shares_reference) {
    ports.push_back(
        {"clk_ref_out", out, 1, "clk_ref, whose pad the PLL has taken, for other logic"});
  }
  if (!follows_host || config.hdcp_stub) {
    ports.push_back({"clk_pixel", out, 1, "The pixel clock"});
  }
  if (follows_host || config.has_i2c()) {
    add("clk_sys");
    ports.back().meaning += ", " + config.system_clock.text();
  }
  add("data");
  ports.back().width = config.bus_width;
  for (const char* name : {"de", "hsync", "vsync"}) add(name);
  for (const auto& name : free_control_pins(config)) add(name);
  for (const char* name : {"rsen", "msen", "tx_enable"}) add(name);
  add_hdcp_ports(config, ports);
  ports.push_back({"ready", out, 1, "High once the PLL is locked and the lanes are aligned"});
  for (const Port& port : tmds_outputs(*config.board)) ports.push_back(port);
  return ports;
}

std::vector<Port> rx_ports(const config::Config& config) {
  std::vector<Port> ports{
      {"rst", in, 1, "Reset; asynchronous, active high"},
      {"tmds_p", in, 4, "Blue, green, red and, in bit 3, the clock; straight from pins"}};
  for (const Port& port : receiver_ports()) {
    const bool is_strap = port.direction == in && !port.name.starts_with("pd");
    if (port.name == "clk_sys") {
      ports.push_back(port);
      ports.back().meaning += ", " + config.system_clock.text();
    } else if (!port.name.starts_with("rx") && (!is_strap || config.control == Control::pins)) {
      ports.push_back(port);
    }
  }
  ports.push_back({"clk_pixel", out, 1, "The pixel clock; the bus changes as it rises"});
  if (config.receiver.repeater)
    ports.push_back({"clk_shift", out, 1, "Five times the pixel clock"});
  ports.push_back({"ready", out, 1, "High once the PLL is locked and each lane has found its eye"});
  return ports;
}

}  // namespace tfpgen::plan
