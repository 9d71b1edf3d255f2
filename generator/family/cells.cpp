#include "family/cells.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdlib>

#include "support/text.hpp"

namespace tfpgen::family {
namespace {

struct PadCell {
  std::string_view family;
  std::string_view type;  // may end in *
  std::string_view port;
};

constexpr PadCell pad_cells[] = {
    {"ice40", "SB_IO", "PACKAGE_PIN"},
    {"ice40", "SB_GB_IO", "PACKAGE_PIN"},
    {"ice40", "SB_IO_I3C", "PACKAGE_PIN"},
    {"ice40", "SB_IO_OD", "PACKAGEPIN"},
    {"ice40", "SB_PLL40_PAD", "PACKAGEPIN"},
    {"ice40", "SB_PLL40_2_PAD", "PACKAGEPIN"},
    {"ice40", "SB_PLL40_2F_PAD", "PACKAGEPIN"},
    {"ice40", "SB_RGB*", ""},
    {"ice40", "SB_IR*", ""},
    {"ecp5", "TRELLIS_IO", "B"},
    {"ecp5", "USRMCLK", ""},  // the configuration flash's clock
    {"ecp5", "DCUA", ""},
    {"ecp5", "EXTREFB", ""},
};

bool is_one_of(std::string_view text, std::initializer_list<std::string_view> choices) {
  return std::ranges::find(choices, text) != choices.end();
}

// FPGA-TN-02052, section 3.5.
MadeClock ice40_pll_clock(const Cell& cell, std::string_view output) {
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
          select == 2 ? 0.25 : 0};
}

// FPGA-TN-02200, section 18. An output's phase counts from that of the one that is fed back.
MadeClock ecp5_pll_clock(const Cell& cell, const std::string& output) {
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

}  // namespace

std::string Cell::text(std::string_view setting, std::string_view otherwise) const {
  const auto found = settings.find(setting);
  return std::string(found == settings.end() ? otherwise : trimmed(found->second));
}

// Numbers are written in binary.
long Cell::number(std::string_view setting, long otherwise) const {
  const std::string bits = replace_all(text(setting), "0b", "");
  return bits.empty() ? otherwise : std::strtol(bits.c_str(), nullptr, 2);
}

const Connection* Cell::connection(std::string_view port) const {
  const auto found = std::ranges::find(connections, port, &Connection::port);
  return found == connections.end() ? nullptr : &*found;
}

std::optional<std::string> pad_port(const Cell& cell) {
  for (const auto& [family, type, port] : pad_cells) {
    if (type.ends_with('*') ? cell.type.starts_with(type.substr(0, type.size() - 1))
                            : cell.type == type) {
      return std::string(port);
    }
  }
  return std::nullopt;
}

// "BEL" is what packing alone leaves.
std::string pad_site(const Cell& cell) {
  return pad_port(cell) ? cell.text("NEXTPNR_BEL", cell.text("BEL")) : "";
}

std::string other_leg(std::string_view site) {
  for (const std::string_view leg : {"PIOA", "PIOC", "io0"}) {
    if (!site.ends_with(leg)) continue;
    std::string other(site);
    ++other.back();
    return other;
  }
  return "";
}

std::vector<std::string> stray_pad_assertions(std::string_view family) {
  std::vector<std::string> commands;
  for (const PadCell& cell : pad_cells) {
    if (cell.family != family) continue;
    commands.push_back(fmt::format("select -assert-none t:{}", cell.type));
    if (!cell.port.empty()) commands.back() += fmt::format(" x:* %a %x:+[{}] %d", cell.port);
  }
  return commands;
}

bool is_pll(const Cell& cell) {
  return cell.type == "EHXPLLL" || cell.type.starts_with("SB_PLL40");
}

std::optional<MadeClock> made_clock(const Cell& cell, std::string_view output) {
  if (cell.type == "ICESTORM_PLL" && output.starts_with("PLLOUT")) {
    return ice40_pll_clock(cell, output);
  }
  if (cell.type == "EHXPLLL" && output.starts_with("CLKO")) {
    return ecp5_pll_clock(cell, std::string(output));
  }
  if (cell.type == "CLKDIVF") return MadeClock{"CLKI", cell.text("DIV") == "3.5" ? 3.5 : 2};
  if (cell.type == "ECLKSYNCB") return MadeClock{"ECLKI", 1};
  if (cell.type == "ICESTORM_HFOSC") {
    return MadeClock{.period = 1e3 / 48 * (1 << cell.number("CLKHF_DIV")), .tolerance = 0.1};
  }
  if (cell.type == "ICESTORM_LFOSC") return MadeClock{.period = 1e5, .tolerance = 0.1};
  if (cell.type == "OSCG") {
    return MadeClock{.period = 1e3 / 310 * static_cast<double>(cell.number("DIV", 128)),
                     .tolerance = 0.2};
  }
  return std::nullopt;
}

std::optional<std::pair<std::string, std::string>> wired_source(const Cell& buffer) {
  const std::string prefix = "$gbuf_";
  for (const auto& [suffix, packed, port] : {std::array<std::string, 3>{"_hfosc", "_OSC", "CLKHF"},
                                             {"_lfosc", "_OSC", "CLKLF"},
                                             {"_pllout_a", "_PLL", "PLLOUT_A"},
                                             {"_pllout_b", "_PLL", "PLLOUT_B"}}) {
    if (!buffer.name.starts_with(prefix) || !buffer.name.ends_with(suffix)) continue;
    const auto length = buffer.name.size() - prefix.size() - suffix.size();
    return std::pair(buffer.name.substr(prefix.size(), length) + packed, port);
  }
  return std::nullopt;
}

// nextpnr gives an ECP5 clock tree no delay. Ours is a round figure for the slow corner.
std::optional<double> buffer_delay(const Cell& cell) {
  if (cell.type == "DCCA") return 2;
  return cell.type == "SB_GB" ? std::optional(0.0) : std::nullopt;
}

bool is_clock_input(const Cell& cell, std::string_view port) {
  if (is_one_of(cell.type, {"DCCA", "DCSC", "ECLKSYNCB", "ECLKBRIDGECS", "CLKDIVF"})) return false;
  return port.find("CLK") != std::string_view::npos || port == "CLOCK";
}

bool changes_on_falling_edge(const Cell& cell, std::string_view output) {
  return cell.type == "SB_IO" && (output == "D_IN_1") != (cell.number("NEG_TRIGGER") != 0);
}

std::string asynchronous_port(const Cell& cell) {
  if (cell.number("ASYNC_SR") != 0) return "SR";
  return cell.text("SRMODE") == "ASYNC" ? "LSR" : "";
}

// The slow corner of IceStorm's timings_up5k.txt.
std::optional<double> unreported_delay(const Cell& cell) {
  if (cell.type != "ICESTORM_DSP") return std::nullopt;
  for (const auto& [setting, value] : cell.settings) {
    if (setting.find("_REG") != std::string::npos && cell.number(setting) != 0) return std::nullopt;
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

bool has_no_delays(const Cell& cell) {
  return !unreported_delay(cell) &&
         is_one_of(cell.type, {"ICESTORM_DSP", "ALU54B", "SB_I2C", "SB_SPI", "SB_LEDDA_IP"});
}

Sense sense_of(const Cell& cell, std::string_view input, std::string_view output) {
  if (buffer_delay(cell)) return {true, false};
  const bool ice40 = cell.type == "ICESTORM_LC" && output == "O";
  const bool ecp5 =
      cell.type == "TRELLIS_COMB" && output == "F" && cell.text("MODE", "LOGIC") == "LOGIC";
  const auto index = std::string_view(ice40 ? "0123" : "ABCD").find(input.back());
  if (!(ice40 || ecp5) || index == std::string_view::npos) return {};
  const long table = cell.number(ice40 ? "LUT_INIT" : "INITVAL");
  Sense sense{false, false};
  for (int row = 0; row < 16; ++row) {
    const long change = (table >> (row | 1 << index) & 1) - (table >> row & 1);
    sense.same |= change > 0;
    sense.opposite |= change < 0;
  }
  return sense;
}

}  // namespace tfpgen::family
