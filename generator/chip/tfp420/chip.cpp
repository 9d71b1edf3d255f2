// The TFP420: 12 wires in one of 14 formats, and I2C alone.
#include "chip/tfp420/chip.hpp"

#include <fmt/core.h>

#include "chip/tfp420/keys.hpp"
#include "chip/transmitter/register_values.hpp"
#include "chip/transmitter/transmitter.hpp"

namespace tfpgen::chip::tfp420 {
namespace {

using config::Config;
using family::Pull;

std::vector<Port> own_ports() {
  return {{"gpio_in", in, 2, "The levels of GPIO1 and GPIO0"},
          {"tmds0", out, 10, "Blue and the syncs; bit 0 is sent first"},
          {"tmds1", out, 10, "Green"},
          {"tmds2", out, 10, "Red"},
          {"tx_enable", out, 1, "High while VIDOUT is 0"},
          {"sda_low", out, 1, "Pull SDA low"},
          {"int0_low", out, 1, "Pull INT0 low"},
          {"int1_low", out, 1, "Pull INT1 low"},
          {"gpio_out", out, 2, "GPIO1, or horizontal or composite sync; and GPIO0"},
          {"gpio_oe", out, 2, "Drive that pin"},
          {"deskew", out, 4, "CKINDSK; 8 is no shift"}};
}

Signal gpio(int bit, const std::string& meaning) {
  return {
      .port = {fmt::format("gpio{}", bit), inout, 1, meaning},
      .need = Need::if_named,
      .pad = {.use = family::PinUse::bidirectional, .pull = Pull::down},
      .driver = {"gpio_out", fmt::format("gpio_oe[{}]", bit), fmt::format("gpio_out[{}]", bit)}};
}

std::vector<Module> modules(const Config& config) {
  const auto reset = reset_image(config);
  const auto stored = stored_bits(config.part);
  return {{"dvo_chip",
           {{"CLK_SYS_KHZ", kilohertz(config.system_clock)},
            {"I2C_ADDRESS", fmt::format("7'h{:02X}", config.i2c_address())},
            {"ADDRESS_PIN", flag(config.address_from_a0)},
            {"HAS_YCRCB", flag(config.ycrcb)},
            {"IDENTITY", bytes_constant({&reset[0x00], 5})},
            {"RESET_3A", bytes_constant({&reset[0x3A], 8})},
            {"STORED_3A", bytes_constant({&stored[0x3A], 8})}}},
          {config.ycrcb ? "dvo_formats" : "dvo_unpack"}};
}

std::vector<Module> host_modules(const Config& config) {
  const auto& format = config.format;
  std::vector<Module> all{{"dvo_host",
                           {{"FORMAT", std::to_string(format.code)},
                            {"LIMITED", flag(format.limited)},
                            {"IDLE", idle_control(config.mode)},
                            {"LINES_625", flag(config.mode.lines() == 625)}}}};
  if (!format.is_rgb() || format.limited) append(all, {{"colour_encoder"}, {"delay"}});
  if (format.has_embedded_syncs()) all.push_back({"bt656_coder"});
  return all;
}

std::string input_text(const config::InputFormat& format) {
  const char* colour = format.is_rgb() ? "RGB" : format.is_422() ? "YCrCb 4:2:2" : "YCrCb 4:4:4";
  return fmt::format("format {}: {} in the {} range, {}{}", format.code, colour,
                     format.limited ? "limited" : "full",
                     format.one_byte_a_clock() ? "one byte a clock" : "on both edges",
                     format.has_embedded_syncs() ? ", with embedded syncs" : "");
}

class Tfp420 final : public Transmitter {
  [[nodiscard]] std::string name() const override { return "tfp420"; }

  [[nodiscard]] std::vector<config::KeyGroup> keys() const override {
    auto groups = Transmitter::keys();
    groups.push_back(own_keys());
    return groups;
  }

  void read_own(const config::Reading& reading) const override { read_keys(reading); }

  [[nodiscard]] Bus bus() const override {
    return {
        .clock = {.port = {"clkin", in, 1, "The pixel clock"},
                  .role = "idck",
                  .aliases = "clkin_p"},
        .clock_minus = {.port = {"clkin_n", in, 1, "The minus leg of a differential pixel clock"},
                        .role = "idck_n"},
        .data = {{"data", in, 12, "Pixels, in the format that FMT selects"}},
        .enable = {.port = {"blank_n", in, 1, "High for active pixels"}, .role = "de"}};
  }

  [[nodiscard]] std::vector<Signal> control_signals(const Config& config) const override {
    const auto pulled_up = [](Port port, const char* role) {
      return Signal{.port = std::move(port),
                    .need = Need::if_available,
                    .role = role,
                    .idle = 1,
                    .pad = {.pull = Pull::up}};
    };
    return {pulled_up({"rst_n", in, 1, "Low resets the registers"}, "isel"),
            i2c_clock({"scl", in, 1, "The I2C clock"}, Need::required),
            i2c_data({"sda", in, 1, "The I2C data"}, Need::required),
            pulled_up({"htplg", in, 1, "Hot plug"}, "edge_htplg"),
            receiver_sense(Need::if_available),
            open_drain({{"int1", inout, 1, "The interrupt"}, Need::if_available, "msen"},
                       {"int1_low", "int1_low"}),
            open_drain({.port = {"int0", in, 1,
                                 "The level of INT0; low as rst_n rises selects the special mode"},
                        .need = Need::if_named,
                        .idle = 1,
                        .pin_meaning = "The interrupt, and the special mode"},
                       {"int0_low", "int0_low"}),
            gpio(0, "GPIO0"),
            gpio(1, "GPIO1, or HS"),
            {.port = {"vs", out, 1, "Vertical sync, while VSEN is set"},
             .need = Need::if_named,
             .pad = {.use = family::PinUse::output}},
            {.port = {"a0", in, 1, "The lowest bit of the I2C address, unless the config fixes it"},
             .need = config.address_from_a0 ? Need::if_named : Need::never,
             .pad = {.pull = Pull::down}}};
  }

  [[nodiscard]] Inside inside(const Config& config) const override {
    constexpr int capture_bars_and_encoder = 6;
    Inside chip{
        .own_ports = own_ports(),
        .core_ports =
            "clk_sys rst_n clkin data blank_n hsync vsync scl sda a0 htplg rsen int0 gpio_in "
            "tmds0 tmds1 tmds2 tx_enable sda_low int0_low int1_low gpio_out gpio_oe vs deskew",
        .control_ports =
            fmt::format("rst_n scl sda sda_low htplg int0 int0_low int1_low gpio_in gpio_out "
                        "gpio_oe vs {} rsen tx_enable",
                        config.address_from_a0 ? "a0" : ""),
        .modules = modules(config),
        .host_modules = host_modules(config),
        .latency = capture_bars_and_encoder + (config.ycrcb ? 16 : 1),
        .input = input_text(config.format),
        .state_at_reset = "in format 0",
        .address_pins = config.address_from_a0 ? "pin A0" : "",
        .ways_to_fewer_pins = R"(use "source": "pattern" or a board with more pins)"};
    if (config.format.code != 0 || config.format.limited) {
      warn_of_start(
          config, Code::starts_in_format_0,
          "like the chip, this core starts in format 0 and the full range: the picture is "
          "wrong until a host writes register 0x3A",
          chip);
    }
    return chip;
  }

  void wire_top(Top& top) const override {
    top.feed("gpio_in", fmt::format("{{{}, {}}}", top.input("gpio1"), top.input("gpio0")));
  }

  // Every check switches the core through its formats; these show that the test card can send each.
  [[nodiscard]] Sweep sweep() const override {
    Sweep sweep = Transmitter::sweep();
    for (int code = 0; code <= last_format; ++code) {
      Members keys{{"part", "tfp420"}, {"board", "hx8k-breakout"}, {"input_format", code}};
      if (config::InputFormat{code}.one_byte_a_clock()) keys["mode"] = nullptr;
      sweep.extras.push_back({fmt::format("format-tfp420-{}", code), keys});
    }
    return sweep;
  }
};

}  // namespace

const Chip& chip() {
  static const Tfp420 one;
  return one;
}

}  // namespace tfpgen::chip::tfp420
