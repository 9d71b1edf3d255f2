// The TFP410, and the parts that differ from it only in their files: TFP510, TFP513 and SiI164.
#include "chip/tfp410/chip.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "chip/transmitter/hdmi_keys.hpp"
#include "chip/transmitter/register_values.hpp"
#include "chip/transmitter/transmitter.hpp"
#include "support/text.hpp"

namespace tfpgen::chip::tfp410 {
namespace {

using config::Config;
using config::Control;
using family::Pull;

constexpr const char* hdcp_ports =
    " hdcp_encrypt hdcp_mask hdcp_pixel hdcp_line_end hdcp_frame_start";

std::vector<Port> own_ports() {
  return {{"tmds0", out, 10, "Blue and the syncs; bit 0 is sent first"},
          {"tmds1", out, 10, "Green and CTL1"},
          {"tmds2", out, 10, "Red, CTL2 and CTL3"},
          {"tx_enable", out, 1, "High while powered up and not disabled"},
          {"sda_low", out, 1, "Pull SDA low"},
          {"deskew", out, 3, "The DK code in effect; 4 is no shift"},
          {"hdcp_encrypt", in, 1, "High masks the next frame; tie it low without a cipher"},
          {"hdcp_mask", in, 24, "XORed into a pixel; taken while hdcp_pixel is high"},
          {"hdcp_pixel", out, 1, "The mask is taken at this clock"},
          {"hdcp_line_end", out, 1, "One clock, after a masked line"},
          {"hdcp_frame_start", out, 1, "One clock, before a masked frame"}};
}

// The control pins that the config leaves free.
std::string free_ports(const Config& config) {
  if (config.control == Control::pins) {
    return "isel bsel_scl dsel_sda edge_htplg pd_n dken ctl_a_dk sda_low";
  }
  if (config.control == Control::i2c) return "isel bsel_scl dsel_sda edge_htplg sda_low";
  return config.deskew || !config.part.has_strap_ctl ? "pd_n" : "pd_n ctl_a_dk";
}

bool builds_de_generator(const Config& config) {
  return config.has_i2c() ? config.part.has_de_generator : config.de_generator;
}

// Clocks, as each module's opening comment states them.
int latency(const Config& config) {
  constexpr int capture = 1;
  constexpr int switchable_unpack = 1;
  constexpr int de_generator = 4;
  constexpr int hdcp_stub = 2;
  constexpr int encoder = 4;
  // Only here does a falling edge's sample not wait for the next rising edge's.
  const bool skips_half_clock =
      !config.has_i2c() && config.bus_width == 24 && config.edge == config::Edge::falling;
  return capture - (skips_half_clock ? 1 : 0) + (config.has_i2c() ? switchable_unpack : 0) +
         (builds_de_generator(config) ? de_generator : 0) + (config.hdcp_stub ? hdcp_stub : 0) +
         encoder;
}

Parameters parameters(const Config& config) {
  const auto& part = config.part;
  const bool live_straps = config.control == Control::pins;
  const auto reset = reset_image(config);
  const auto stored = stored_bits(part);
  return {
      {"HAS_I2C", flag(config.has_i2c())},
      {"LIVE_STRAPS", flag(live_straps)},
      {"STRAP_BSEL", flag(config.bus_width == 24)},
      {"STRAP_EDGE", flag(config.edge == config::Edge::rising)},
      {"STRAP_DKEN", flag(config.deskew.has_value())},
      {"STRAP_DK", fmt::format("3'd{}", deskew_code(config))},
      {"CLK_SYS_KHZ", kilohertz(config.system_clock)},
      {"I2C_ADDRESS",
       fmt::format("7'h{:02X}", live_straps ? part.i2c_base_address : config.i2c_address())},
      {"ADDRESS_PINS", fmt::format("3'b{:03b}", live_straps ? part.max_address_strap : 0)},
      {"LOW_SWING", flag(config.low_swing())},
      {"HAS_DE_GENERATOR", flag(builds_de_generator(config))},
      {"HAS_HDCP_STUB", flag(config.hdcp_stub)},
      {"HAS_TDIS", flag(part.find_field("TDIS") != nullptr)},
      {"HAS_CTL_PINS", flag(part.has_strap_ctl)},
      {"SENDS_CTL3", flag(part.sends_ctl3)},
      {"MSEN_INVERTED", flag(part.strap_msen_inverted)},
      {"RESET_00", bytes_constant({&reset[0x00], 16})},
      {"STORED_00", bytes_constant({&stored[0x00], 16})},
      {"RESET_30", bytes_constant({&reset[0x30], 16})},
      {"STORED_30", bytes_constant({&stored[0x30], 16})},
  };
}

std::vector<Module> modules(const Config& config) {
  std::vector<Module> all{{"chip", parameters(config)}};
  if (config.has_i2c()) all.push_back({"i2c_control"});
  if (config.hdcp_stub) all.push_back({"hdcp_stub"});
  if (!builds_de_generator(config)) return all;
  // Yosys also elaborates a module with its defaults, so these must need no module that is absent.
  all.push_back({"de_generator", {{"MEASURE", flag(config.has_i2c())}}});
  if (config.has_i2c()) all.push_back({"resolution_meter"});
  return all;
}

std::string input_text(const Config& config) {
  const char* edge = config.edge == config::Edge::rising ? "rising" : "falling";
  std::string text = config.bus_width == 24
                         ? fmt::format("24 wires on the {} edge", edge)
                         : fmt::format("12 wires on both edges, the low half on the {} one", edge);
  if (config.de_generator) text += "; DE is made from the syncs";
  return text;
}

void check_de_registers(const config::Reading& reading, const config::Value& key) {
  struct Field {
    const char* name;
    const char* meaning;
    int value;
    int limit;
  };
  const config::Mode& mode = reading.config.mode;
  if (mode.interlaced) {
    return reading.report.error(
        key, Code::conflict,
        fmt::format("{} has two fields, and the DE generator one set of values", mode.name),
        "choose a progressive mode, or supply DE and remove " + key.key);
  }
  const config::Axis& h = mode.horizontal;
  const config::Axis& v = mode.vertical;
  for (const auto& field : {Field{"DE_DLY", "horizontal sync and back porch", h.sync + h.back, 511},
                            Field{"DE_TOP", "vertical sync and back porch", v.sync + v.back, 255},
                            Field{"DE_CNT", "active width", h.active, 2047},
                            Field{"DE_LIN", "active height", v.active, 2047}}) {
    if (field.value <= field.limit) continue;
    reading.report.error(
        key, Code::mode_exceeds_registers,
        fmt::format("{} needs {} = {} for its {}, and that register holds at most {}", mode.name,
                    field.name, field.value, field.meaning, field.limit),
        "choose another mode, or supply DE and remove " + key.key);
  }
}

class Tfp410 final : public Transmitter {
  [[nodiscard]] std::string name() const override { return "tfp410"; }

  void read_own(const config::Reading& reading) const override {
    if (!reading.config.part.has_de_generator) return;
    if (reading.config.de_generator) {
      check_de_registers(reading, reading.root["de_generator"]);
    } else if (reading.root["host_de"].is("false")) {
      check_de_registers(reading, reading.root["host_de"]);
    }
  }

  [[nodiscard]] Bus bus() const override {
    return {.clock = {.port = {"idck", in, 1, "The pixel clock"}, .aliases = "idck_p"},
            .clock_minus = {{"idck_n", in, 1, "The minus leg of a differential pixel clock"}},
            .data = {{"data", in, 24,
                      "Red, green and blue, from the top; with 12 wires, the low half first"}},
            .enable = {{"de", in, 1, "High for active pixels"}}};
  }

  // Pulls make a pin that is left open read as it would be tied.
  [[nodiscard]] std::vector<Signal> control_signals(const Config& config) const override {
    const auto need = [&](Need under_i2c, Need with_pins) {
      if (config.control == Control::straps) return Need::if_named;
      return config.control == Control::i2c ? under_i2c : with_pins;
    };
    const auto strap = [&](Port port, int idle, Pull pull) {
      return Signal{.port = std::move(port),
                    .need = need(Need::if_available, Need::required),
                    .idle = idle,
                    .pad = {.pull = pull}};
    };
    const Need bus_wire = need(Need::required, Need::required);
    const Need optional = need(Need::if_available, Need::if_available);
    std::vector<Signal> rows{
        strap({"isel", in, 1, "High selects I2C; low selects the straps and resets the registers"},
              config.has_i2c() ? 1 : 0, Pull::up),
        i2c_clock({"bsel_scl", in, 1, "SCL; as a strap, high for 24 wires"}, bus_wire),
        i2c_data({"dsel_sda", in, 1, "SDA; as a strap, DSEL"}, bus_wire),
        strap({"edge_htplg", in, 1, "Hot plug; as a strap, high for the rising edge"}, 1, Pull::up),
        strap({"pd_n", in, 1, "As a strap, low powers down"}, 1, Pull::up),
        strap({"dken", in, 1, "As a strap, high makes ctl_a_dk the de-skew setting"}, 0,
              Pull::down),
        strap({"ctl_a_dk", in, 3, "The I2C address; as straps, the CTL bits or DK", 1}, 0,
              Pull::down)};
    const auto free = words(free_ports(config));
    for (Signal& row : rows) {
      if (std::ranges::count(free, row.port.name) == 0) row.need = Need::never;
    }
    append(rows, {receiver_sense(optional),
                  open_drain({{"msen", out, 1, "The level of the monitor sense pin"}, optional},
                             {"msen", "!msen_level"})});
    return rows;
  }

  [[nodiscard]] Inside inside(const Config& config) const override {
    const std::string hdcp = config.hdcp_stub ? hdcp_ports : "";
    const bool has_address_pins =
        config.control == Control::pins && config.part.max_address_strap > 0;
    Inside chip{.own_ports = own_ports(),
                .core_ports =
                    "clk_sys isel idck data de hsync vsync bsel_scl dsel_sda edge_htplg pd_n dken "
                    "ctl_a_dk rsen tmds0 tmds1 tmds2 tx_enable sda_low msen deskew" +
                    hdcp,
                .control_ports = free_ports(config) + " rsen msen tx_enable" + hdcp,
                .modules = modules(config),
                .latency = latency(config),
                .input = input_text(config),
                .state_at_reset = "powered down",
                .address_pins = has_address_pins ? "pins A[3:1]" : "",
                .ways_to_fewer_pins =
                    R"(use "bus_width": 12, "control": "straps" or a board with more pins)"};
    warn_of_start(
        config, Code::starts_dark,
        "like the chip, this core starts powered down: the screen stays dark until a host "
        "sets PD in register 0x08",
        chip);
    if (config.start_enabled && !config.host_de && !config.de_generator) {
      chip.warnings.push_back(
          {config.file, "/host_de", Code::starts_dark,
           "the DE generator starts off: the screen stays dark until a host loads it",
           R"(add "de_generator": true for a picture with no writes)"});
    }
    return chip;
  }

  [[nodiscard]] Sweep sweep() const override {
    Sweep sweep = Transmitter::sweep();
    const auto add = [&](const std::string& label, const char* board, const Members& more) {
      Members keys{{"board", board}, {"source", "pins"}, {"control", "i2c"}};
      keys.update(more);
      sweep.extras.push_back({"host-" + label, keys});
    };
    add("rgb666", "hx8k-breakout", {{"host_format", "rgb666"}, {"host_de", false}});
    add("rgb444", "ulx3s-85f", {{"host_format", "rgb444"}, {"low_bits", "repeat"}});
    add("rgb332", "ulx3s-85f",
        {{"host_format", "rgb332"}, {"host_de", false}, {"control", "pins"}});
    add("wide", "ulx3s-85f", {{"clock_band", "wide"}, {"bus_width", 12}});
    add("rgb565-nano", "tang-nano-9k", {{"host_format", "rgb565"}});
    add("wide-nano", "tang-nano-20k", {{"clock_band", "wide"}, {"bus_width", 12}});
    append(sweep.extras, hdmi_cases());
    return sweep;
  }
};

}  // namespace

const Chip& chip() {
  static const Tfp410 one;
  return one;
}

}  // namespace tfpgen::chip::tfp410
