#include "emit/describe.hpp"

#include <fmt/core.h>

#include "emit/core_rtl.hpp"
#include "emit/receiver_rtl.hpp"
#include "plan/clocks.hpp"
#include "support/text.hpp"

namespace tfpgen::emit {
namespace {

using family::PinUse;

std::string control_text(const config::Config& config) {
  if (config.control == config::Control::straps) return "fixed by the config";
  if (config.control == config::Control::pins) return "ISEL chooses the straps or I2C";
  const char* at_reset = config.part.find_field("PD") != nullptr ? "powered down" : "in format 0";
  return fmt::format("I2C at 0x{:02X}; starts {}", config.i2c_address(),
                     config.start_enabled ? "enabled" : at_reset);
}

std::string pixel_clock_text(const plan::Design& design) {
  const Frequency wanted = design.config.mode.pixel_clock;
  const std::string refresh = fmt::format("{:.3f} Hz refresh", design.refresh_hz());
  if (!design.clocking) return fmt::format("{}, {}", wanted.text(), refresh);
  return fmt::format("wanted {}, achieved {} ({}), {}", wanted.text(), design.pixel_clock().text(),
                     plan::error_text(design.pixel_clock(), wanted), refresh);
}

void add_clocking(const plan::Design& design, std::vector<Fact>& facts) {
  const auto& clocking = *design.clocking;
  if (clocking.band) {
    facts.push_back(
        {"Clock band",
         fmt::format("the PLL follows {} from {} to {}",
                     design.config.is_receiver() ? "the link" : upper_case(design.reference_pin()),
                     clocking.band->low.text(), clocking.band->high.text())});
  }
  for (const auto& pll : clocking.plls) {
    facts.push_back({"PLL", fmt::format("{} / {} x {} / {} = {} (VCO {})", pll.input.text(),
                                        pll.input_divider, pll.multiplier, pll.output_divider,
                                        pll.output().text(), pll.vco().text())});
  }
  const std::string cells = design.config.is_receiver()
                                ? "1:2 input"
                                : fmt::format("{}:1 output", clocking.bits_per_shift);
  facts.push_back({"Lanes", fmt::format("{} Mb/s each, through {} cells",
                                        decimal(clocking.serial().in_mhz() * 2, 3), cells)});
  if (design.deskew_step_ps > 0) {
    facts.push_back(
        {"De-skew", fmt::format("about {} ps a step", decimal(design.deskew_step_ps, 0))});
  }
}

std::string label_of(const config::Board& board, const std::string& site) {
  return board.pins.contains(site) ? board.pins.at(site).label : "";
}

std::string notes_on(const plan::Design& design, const family::Pin& pin) {
  std::vector<std::string> notes;
  if (const bool input = pin.use == PinUse::link_pair; input || pin.signal.starts_with("tmds_")) {
    const auto& board = *design.config.board;
    const auto lane = static_cast<std::size_t>(pin.signal[pin.signal.size() - 2] - '0');
    const bool plus =
        pin.signal.starts_with("tmds_n") == (input ? board.input->lanes : board.lanes)[lane].invert;
    notes.push_back((lane == 3 ? "clock" : fmt::format("data {}", lane)) + (plus ? " +" : " -"));
  }
  if (!pin.minus_site.empty()) notes.push_back("the other leg is " + pin.minus_site);
  if (pin.use == PinUse::open_drain) notes.emplace_back("open drain");
  if (const auto role = design.config.part.role(pin.signal);
      role == "bsel_scl" || role == "dsel_sda") {
    notes.emplace_back("I2C needs a pull-up resistor");
  }
  if (pin.millivolts != 3300) notes.push_back(decimal(pin.millivolts / 1000.0, 1) + " V");
  return join(notes, "; ");
}

std::string output_text(const config::Config& config) {
  const auto& receiver = config.receiver;
  if (receiver.repeater) return "repeated on the board's DVI output";
  if (config.control == config::Control::pins) return "as PIXS, OCK_INV, DFO and STAG choose";
  const bool two = receiver.pixels_per_clock == 2;
  return fmt::format("{} on ODCK's {} edge{}{}", two ? "two pixels" : "one pixel",
                     config.edge == config::Edge::rising ? "rising" : "falling",
                     two && receiver.stagger ? ", staggered" : "",
                     receiver.gated_clock ? "; ODCK stops in blanking" : "");
}

void add_receiver(const plan::Design& design, std::vector<Fact>& facts) {
  facts.push_back({"Latency", fmt::format("{} pixel clocks from the core's input to its bus",
                                          receiver_latency(design.config))});
  std::vector<std::string> names;
  names.reserve(design.edid_modes.size());
  for (const auto& mode : design.edid_modes) names.push_back(mode.name);
  if (!names.empty()) facts.push_back({"EDID", join(names, ", ")});
}

}  // namespace

std::string input_text(const config::Config& config) {
  if (config.part.core == config::Core::dvo) return config.format.text();
  const char* edge = config.edge == config::Edge::rising ? "rising" : "falling";
  std::string text = config.bus_width == 24
                         ? fmt::format("24 wires on the {} edge", edge)
                         : fmt::format("12 wires on both edges, the low half on the {} one", edge);
  if (config.de_generator) text += "; DE is made from the syncs";
  return text;
}

std::vector<Fact> facts_of(const plan::Design& design) {
  const auto& config = design.config;
  std::vector<Fact> facts{
      {"Part", config.part.title + (config.hdcp_stub ? ", with the HDCP stub" : "")},
      {"Board", config.board ? config.board->name : "none: the portable core"}};
  if (config.is_receiver()) {
    facts.push_back({"Output", output_text(config)});
  } else {
    facts.insert(facts.end(), {{"Input", input_text(config)}, {"Control", control_text(config)}});
  }
  facts.insert(facts.end(),
               {{"Mode", config.mode.name}, {"Pixel clock", pixel_clock_text(design)}});
  if (design.clocking) add_clocking(design, facts);
  if (config.is_receiver()) {
    add_receiver(design, facts);
    return facts;
  }
  facts.push_back({"Latency", fmt::format("{} pixel clocks to the symbol{}", core_latency(config),
                                          config.board ? ", and up to 4 more to the pins" : "")});
  return facts;
}

std::vector<Wire> wiring_of(const plan::Design& design) {
  std::vector<Wire> wires;
  wires.reserve(design.pins.size());
  for (const auto& pin : design.pins) {
    wires.push_back(
        {pin.signal, pin.site, label_of(*design.config.board, pin.site), notes_on(design, pin)});
  }
  return wires;
}

}  // namespace tfpgen::emit
