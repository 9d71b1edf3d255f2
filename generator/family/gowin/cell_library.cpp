#include "family/gowin/gowin.hpp"
#include "support/text.hpp"

namespace tfpgen::family::gowin {
namespace {

// UG286, section 5.1. Dynamic dividers are taken at their parameters.
MadeClock pll_clock(const Cell& cell, std::string_view output) {
  const double period = static_cast<double>(cell.number("IDIV_SEL") + 1) /
                        static_cast<double>(cell.number("FBDIV_SEL") + 1);
  const long divider = output == "CLKOUTD"    ? cell.number("DYN_SDIV_SEL", 2)
                       : output == "CLKOUTD3" ? 3
                                              : 1;
  const long sixteenths = output == "CLKOUTP" ? cell.number("PSDA_SEL") : 0;
  MadeClock clock{"CLKIN", period * static_cast<double>(divider),
                  static_cast<double>(sixteenths) / 16};
  // No net leads to a PLL from its own pad.
  const double stated_mhz = std::atof(cell.text("FCLKIN").c_str());
  if (cell.connection("CLKIN") != nullptr || stated_mhz <= 0) return clock;
  return {.period = clock.period * 1e3 / stated_mhz};
}

// "X7Y28/IOLOGICBI" is beside the pad "X7Y28/IOBB".
std::string pad_beside(const Cell& cell) {
  const std::string site = replace_all(cell.text("NEXTPNR_BEL"), "IOLOGIC", "IOB");
  return site.substr(0, site.size() - 1);
}

class Cells final : public CellLibrary {
 public:
  Cells() {
    pads = {{"IBUF", "I"}, {"OBUF", "O"}, {"TBUF", "O"}, {"IOBUF", "IO"}};
    pad_output_port = "I";
    input_buffer = {"IBUF", "I", "O"};
    true_legs = {"IOBA"};
    lut = {"LUT4", "INIT", {"I0", "I1", "I2", "I3"}, "F"};
    kept_whole = {"RAM16S*"};
    adds_untimed_luts = true;
    marks = {.made_up = {"_DFF", "_LUT", "_ALU_", "_MUX2_", "_IBUF_", "_OBUF_"},
             .made_up_register = "_DFF"};
  }

  bool is_pll(const Cell& cell) const override { return cell.is_one_of({"rPLL", "PLLVR"}); }

  const Lut* routed_lut(const Cell& cell) const override {
    return cell.is_one_of({"LUT1", "LUT2", "LUT3", "LUT4"}) ? &lut : nullptr;
  }

  std::optional<MadeClock> made_clock(const Cell& cell, std::string_view output) const override {
    if (is_pll(cell) && output.starts_with("CLKOUT")) return pll_clock(cell, output);
    if (cell.type != "CLKDIV") return std::nullopt;
    return MadeClock{"HCLKIN", std::atof(cell.text("DIV_MODE", "2").c_str())};
  }

  std::optional<double> buffer_delay(const Cell& cell) const override {
    return cell.type == "BUFG" ? std::optional(0.0) : std::nullopt;
  }

  // The buffer's delay is in the routes on each side of it.
  std::optional<double> unreported_delay(const Cell& cell) const override {
    return buffer_delay(cell);
  }

  bool is_clock_input(const Cell& /*cell*/, std::string_view port) const override {
    return port.find("CLK") != std::string_view::npos;
  }

  std::optional<InputRegister> input_register(const Cell& cell) const override {
    if (cell.type != "IDDR") return std::nullopt;
    return InputRegister{"CLK", "", pad_beside(cell)};
  }

  // Our own allowance, which is above what nextpnr gives any register in fabric.
  std::optional<UntimedRegister> untimed_register(const Cell& cell) const override {
    if (cell.type == "OSER10")
      return UntimedRegister{"PCLK", "D", 1.0, ", to their fast clock, and from their reset"};
    if (cell.is_one_of({"IDDR", "ODDR"})) return UntimedRegister{"CLK", "D", 1.0};
    return std::nullopt;
  }

  std::optional<OutputRegister> output_register(const Cell& cell) const override {
    if (cell.type != "ODDR") return std::nullopt;
    return OutputRegister{"CLK", pad_beside(cell)};
  }

  std::string asynchronous_port(const Cell& cell) const override {
    if (!cell.type.starts_with("DFF")) return "";
    return cell.connection("CLEAR") != nullptr ? "CLEAR" : "PRESET";
  }

  bool has_no_delays(const Cell& cell) const override {
    return cell.type.starts_with("MULT") || cell.type.starts_with("PADD") || cell.type == "ALU54D";
  }
};

}  // namespace

const CellLibrary& cell_library() {
  static const Cells cells;
  return cells;
}

}  // namespace tfpgen::family::gowin
