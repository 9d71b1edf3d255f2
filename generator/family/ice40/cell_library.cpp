#include <algorithm>
#include <array>

#include "family/ice40/ice40.hpp"

namespace tfpgen::family::ice40 {
namespace {

// FPGA-TN-02052, section 3.5.
MadeClock pll_clock(const Cell& cell, std::string_view output) {
  constexpr long simple = 1, phase_and_delay = 2, external = 6, two_outputs_on_pad = 4;
  const bool is_a = output.starts_with("PLLOUT_A");
  if (is_a && cell.number("PLLTYPE") == two_outputs_on_pad) return {"REFERENCECLK", 1};
  const double shift_register = cell.number("SHIFTREG_DIVMODE") == 0 ? 4 : 7;
  const long path = cell.number("FEEDBACK_PATH");
  double period =
      static_cast<double>(cell.number("DIVR") + 1) / static_cast<double>(cell.number("DIVF") + 1);
  if (path == simple) period *= 1 << cell.number("DIVQ");
  if (path == phase_and_delay) period /= shift_register;
  if (path == external) period /= static_cast<double>(cell.number("EXTERNAL_DIVIDE_FACTOR", 1));
  const long select = cell.number(is_a ? "PLLOUT_SELECT_A" : "PLLOUT_SELECT_B") & 3;
  return {"REFERENCECLK", period * std::array{1.0, 2.0, shift_register, shift_register}[select],
          select == 2 ? 0.25 : 0, path == external ? "EXTFEEDBACK" : ""};
}

class Cells final : public CellLibrary {
 public:
  Cells() {
    pads = {{"SB_IO", "PACKAGE_PIN"},
            {"SB_GB_IO", "PACKAGE_PIN"},
            {"SB_IO_I3C", "PACKAGE_PIN"},
            {"SB_IO_OD", "PACKAGEPIN"},
            {"SB_PLL40_PAD", "PACKAGEPIN"},
            {"SB_PLL40_2_PAD", "PACKAGEPIN"},
            {"SB_PLL40_2F_PAD", "PACKAGEPIN"},
            {"SB_RGB*"},
            {"SB_IR*"}};
    pad_output_port = "D_OUT_0";
    true_legs = {"io0"};
    lut = {"SB_LUT4", "LUT_INIT", {"I0", "I1", "I2", "I3"}, "O"};
    kept_whole = {"SB_RAM40_4K*", "SB_SPRAM256KA", "SB_MAC16"};
    marks = {.made_up = {"_SB_"},
             .made_up_register = "_SB_",
             .buffered = {"_$glb_clk", "$SB_IO_IN"},
             .packed = {"_DFFLC", "_LC", "_RAM", "_DSP", "_PLL", "_OSC"},
             .lut_names_register = true};
  }

  bool is_pll(const Cell& cell) const override { return cell.type.starts_with("SB_PLL40"); }

  // A logic cell has the names of the LUT that was packed into it.
  const Lut* routed_lut(const Cell& cell) const override {
    return cell.type == "ICESTORM_LC" ? &lut : nullptr;
  }

  std::optional<MadeClock> made_clock(const Cell& cell, std::string_view output) const override {
    if (cell.type == "ICESTORM_PLL" && output.starts_with("PLLOUT")) return pll_clock(cell, output);
    if (cell.type == "ICESTORM_HFOSC") {
      return MadeClock{.period = 1e3 / 48 * (1 << cell.number("CLKHF_DIV")), .tolerance = 0.1};
    }
    if (cell.type == "ICESTORM_LFOSC") return MadeClock{.period = 1e5, .tolerance = 0.1};
    return std::nullopt;
  }

  std::optional<double> buffer_delay(const Cell& cell) const override {
    return cell.type == "SB_GB" ? std::optional(0.0) : std::nullopt;
  }

  bool is_clock_input(const Cell& /*cell*/, std::string_view port) const override {
    return port.find("CLK") != std::string_view::npos || port == "CLOCK";
  }

  std::optional<InputRegister> input_register(const Cell& cell) const override {
    if (cell.type != "SB_IO" || (cell.number("PIN_TYPE") & 1) != 0) return std::nullopt;
    return InputRegister{"INPUT_CLK", ""};
  }

  std::optional<OutputRegister> output_register(const Cell& cell) const override {
    if (cell.type != "SB_IO" || cell.connection("OUTPUT_CLK") == nullptr) return std::nullopt;
    return OutputRegister{"OUTPUT_CLK", pad_site(cell)};
  }

  std::string asynchronous_port(const Cell& cell) const override {
    return cell.number("ASYNC_SR") != 0 ? "SR" : "";
  }

  bool has_no_delays(const Cell& cell) const override {
    return !unreported_delay(cell) &&
           cell.is_one_of({"ICESTORM_DSP", "SB_I2C", "SB_SPI", "SB_LEDDA_IP"});
  }

  std::optional<CellPort> wired_source(const Cell& buffer) const override {
    const std::string prefix = "$gbuf_";
    for (const auto& [suffix, packed, port] :
         {std::array<std::string, 3>{"_hfosc", "_OSC", "CLKHF"},
          {"_lfosc", "_OSC", "CLKLF"},
          {"_pllout_a", "_PLL", "PLLOUT_A"},
          {"_pllout_b", "_PLL", "PLLOUT_B"}}) {
      if (!buffer.name.starts_with(prefix) || !buffer.name.ends_with(suffix)) continue;
      const auto length = buffer.name.size() - prefix.size() - suffix.size();
      return CellPort{buffer.name.substr(prefix.size(), length) + packed, port};
    }
    return std::nullopt;
  }

  bool changes_on_falling_edge(const Cell& cell, std::string_view output) const override {
    return cell.type == "SB_IO" && (output == "D_IN_1") != (cell.number("NEG_TRIGGER") != 0);
  }

  // The slow corner of IceStorm's timings_up5k.txt.
  std::optional<double> unreported_delay(const Cell& cell) const override {
    if (cell.type != "ICESTORM_DSP") return std::nullopt;
    for (const auto& [setting, value] : cell.settings) {
      if (setting.find("_REG") != std::string::npos && cell.number(setting) != 0)
        return std::nullopt;
    }
    double longest = 0;
    for (const std::string half : {"TOP", "BOT"}) {
      const double sum = cell.number(half + "ADDSUB_LOWERINPUT") == 0 ? 5.26 : 11.23;
      const long select = cell.number(half + "OUTPUT_SELECT") & 3;
      if (select == 1) return std::nullopt;  // the accumulator
      longest = std::max(longest, select == 0 ? sum : select == 2 ? 5.96 : 9.05);
    }
    return longest;
  }
};

}  // namespace

const CellLibrary& cell_library() {
  static const Cells cells;
  return cells;
}

}  // namespace tfpgen::family::ice40
