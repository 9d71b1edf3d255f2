#include "family/ecp5/ecp5.hpp"
#include "family/ecp5/pad_delays.hpp"
#include "support/text.hpp"

namespace tfpgen::family::ecp5 {
namespace {

// FPGA-TN-02200, section 18. An output's phase counts from that of the one that is fed back.
MadeClock pll_clock(const Cell& cell, const std::string& output) {
  const std::string fed_back = replace_all(cell.text("FEEDBK_PATH", "CLKOP"), "INT_", "CLK");
  const auto number = [&](const std::string& setting, long otherwise) {
    return static_cast<double>(cell.number(setting, otherwise));
  };
  const auto divider = [&](const std::string& name) { return number(name + "_DIV", 8); };
  const auto vco_cycles_late = [&](const std::string& name) {
    return number(name + "_CPHASE", 0) + number(name + "_FPHASE", 0) / 8 - (divider(name) - 1);
  };
  return {"CLKI",
          number("CLKI_DIV", 1) * divider(output) / (number("CLKFB_DIV", 1) * divider(fed_back)),
          (vco_cycles_late(output) - vco_cycles_late(fed_back)) / divider(output), "CLKFB"};
}

class Cells final : public CellLibrary {
 public:
  Cells() {
    pads = {{"TRELLIS_IO", "B"},
            {"USRMCLK"},  // the configuration flash's clock
            {"DCUA"},
            {"EXTREFB"}};
    pad_output_port = "I";
    true_legs = {"PIOA", "PIOC"};
    lut = {"LUT4", "INIT", {"A", "B", "C", "D"}, "Z"};
    kept_whole = {"*DPR16X4*"};
    marks = {.made_up = {"_TRELLIS_", "_LUT4_", "_CCU2C_", "_PFUMX_"},
             .made_up_register = "_TRELLIS_",
             .buffered = {"$glbnet$", "$TRELLIS_IO_IN"}};
  }

  bool is_pll(const Cell& cell) const override { return cell.type == "EHXPLLL"; }

  const Lut* routed_lut(const Cell& cell) const override {
    static const Lut slice{"TRELLIS_COMB", "INITVAL", {"A", "B", "C", "D"}, "F"};
    return cell.type == slice.type && cell.text("MODE", "LOGIC") == "LOGIC" ? &slice : nullptr;
  }

  std::optional<MadeClock> made_clock(const Cell& cell, std::string_view output) const override {
    if (is_pll(cell) && output.starts_with("CLKO")) return pll_clock(cell, std::string(output));
    if (cell.type == "CLKDIVF") return MadeClock{"CLKI", cell.text("DIV") == "3.5" ? 3.5 : 2};
    if (cell.type == "ECLKSYNCB") return MadeClock{"ECLKI", 1};
    if (cell.type == "OSCG") {
      return MadeClock{.period = 1e3 / 310 * static_cast<double>(cell.number("DIV", 128)),
                       .tolerance = 0.2};
    }
    return std::nullopt;
  }

  std::optional<double> buffer_delay(const Cell& cell) const override {
    return cell.type == "DCCA" ? std::optional(clock_tree_ns) : std::nullopt;
  }

  bool is_clock_input(const Cell& cell, std::string_view port) const override {
    return port.find("CLK") != std::string_view::npos &&
           !cell.is_one_of({"DCCA", "DCSC", "ECLKSYNCB", "ECLKBRIDGECS", "CLKDIVF"});
  }

  std::optional<InputRegister> input_register(const Cell& cell) const override {
    if (!cell.type.ends_with("IOLOGIC") || cell.connection("PADDI") == nullptr) return std::nullopt;
    return InputRegister{"CLK", "PADDI"};
  }

  // No figure is published for the clock switch. This is our own allowance.
  std::optional<double> unreported_delay(const Cell& cell) const override {
    return cell.type == "DCSC" ? std::optional(0.3) : std::nullopt;
  }

  std::optional<OutputRegister> output_register(const Cell& cell) const override {
    if (!cell.type.ends_with("IOLOGIC") || cell.connection("IOLDO") == nullptr) return std::nullopt;
    return OutputRegister{"CLK", replace_all(cell.text("NEXTPNR_BEL"), cell.type, "PIO")};
  }

  std::string asynchronous_port(const Cell& cell) const override {
    return cell.text("SRMODE") == "ASYNC" ? "LSR" : "";
  }

  bool has_no_delays(const Cell& cell) const override { return cell.type == "ALU54B"; }
};

}  // namespace

const CellLibrary& cell_library() {
  static const Cells cells;
  return cells;
}

}  // namespace tfpgen::family::ecp5
