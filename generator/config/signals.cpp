#include "config/signals.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "support/text.hpp"

namespace tfpgen::config {
namespace {

struct Signal {
  const char* name;
  const char* description;
  const char* aliases = "";  // separated by spaces
  int width = 1;
  int first_bit = 0;
};

constexpr std::array<Signal, 31> signals{{
    {"idck", "The host's pixel clock, or its plus leg.", "idck_p clkin clkin_p"},
    {"idck_n", "The minus leg of a differential pixel clock.", "clkin_n"},
    {"data", "The pixel bus.", "", 24, 0},
    {"de", "Data enable.", "blank_n"},
    {"hsync", "Horizontal sync."},
    {"vsync", "Vertical sync."},
    {"isel", "Selects I2C when high, and resets it when low.", "rst_n"},
    {"bsel_scl", "The bus width strap, or the I2C clock.", "scl ddc_scl"},
    {"dsel_sda", "The clock type strap, or the I2C data.", "sda ddc_sda"},
    {"edge_htplg", "The edge strap, or hot plug under I2C.", "htplg"},
    {"pd_n", "Powers down when low."},
    {"dken", "Enables the de-skew straps."},
    {"ctl_a_dk", "The CTL, address or de-skew straps.", "", 3, 1},
    {"rsen", "High while a receiver is present."},
    {"msen", "The open-drain monitor sense or interrupt output.", "int1"},
    {"clk_sys", "The system clock, if it is not the board's oscillator."},
    {"a0", "TFP420: the address pin."},
    {"int0", "TFP420: the open-drain interrupt that also selects the special mode."},
    {"gpio0", "TFP420: the first general-purpose pin."},
    {"gpio1", "TFP420: the second general-purpose pin, or HS."},
    {"vs", "TFP420: the vertical sync output."},
    {"odck", "Receivers: the output clock."},
    {"qe", "Receivers: the even pixel, or the only one.", "", 24, 0},
    {"qo", "Receivers: the odd pixel.", "", 24, 0},
    {"ctl", "Receivers: the CTL bits.", "", 3, 1},
    {"scdt", "Receivers: high while the link is active."},
    {"pdo_n", "Receivers: floats the bus when low."},
    {"pixs", "Receivers: high for two pixels a clock."},
    {"ock_inv", "Receivers: high to latch on ODCK's rising edge."},
    {"dfo", "Receivers: high to stop ODCK in blanking."},
    {"stag_n", "Receivers: low to stagger the even and odd pixels."},
}};

std::string bit_name(const Signal& signal, int index) {
  return fmt::format("{}[{}]", signal.name, signal.first_bit + index);
}

std::vector<Assignment> wires_of(const Value& member) {
  const auto* const signal = std::ranges::find_if(signals, [&](const Signal& one) {
    return member.key == one.name || std::ranges::count(words(one.aliases), member.key) > 0;
  });
  if (signal == signals.end()) return {{member.key, &member}};
  if (signal->width == 1) return {{signal->name, &member}};
  std::vector<Assignment> wires;
  int index = 0;
  for (const auto& item : member.children) wires.push_back({bit_name(*signal, index++), &item});
  return wires;
}

}  // namespace

Shape signals_shape(const TextRule& pin_rule) {
  const Shape pin = Shape::text(pin_rule);
  std::vector<Key> keys;
  for (const auto& signal : signals) {
    if (signal.width == 1) {
      keys.push_back({signal.name, pin, signal.description});
      for (const auto& alias : words(signal.aliases))
        keys.push_back({alias, pin, signal.description});
      continue;
    }
    keys.push_back({signal.name, Shape::list(pin, 1, signal.width, true),
                    fmt::format("{} Lowest bit first; null skips a bit.", signal.description)});
    for (int i = 0; i < signal.width; ++i) {
      keys.push_back({bit_name(signal, i), pin, fmt::format("One bit of {}.", signal.name)});
    }
  }
  return Shape::record(std::move(keys));
}

std::vector<Assignment> read_signals(const Value& object, Report& report) {
  std::vector<Assignment> found;
  for (const auto& member : object.children) {
    if (!member.usable()) continue;
    for (const auto& wire : wires_of(member)) {
      if (!wire.pin->usable()) continue;
      const auto first = std::ranges::find(found, wire.signal, &Assignment::signal);
      if (first == found.end()) {
        found.push_back(wire);
      } else if (first->pin->file != wire.pin->file) {
        *first = wire;
      } else {
        report.error(*wire.pin, Code::duplicate_key,
                     fmt::format("{} already has a pin, at {}", wire.signal, first->pin->pointer),
                     "keep one of them");
      }
    }
  }
  return found;
}

}  // namespace tfpgen::config
