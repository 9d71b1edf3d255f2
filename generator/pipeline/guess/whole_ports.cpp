// Recognises a whole top by the names of its ports.
#include <array>
#include <regex>

#include "pipeline/guess/guess.hpp"
#include "pipeline/guess/port_guesser.hpp"

namespace tfpgen::pipeline {
namespace {

using nlohmann::ordered_json;

// One polarity of the four pairs, from ports of any width.
class SerialWires {
 public:
  void add(const PortSketch& port, int lowest_lane) {
    if (port.width >= 1 && lowest_lane + port.width <= 4)
      ports_.emplace(lowest_lane + port.width, port);
  }

  // Empty unless every lane has a port.
  [[nodiscard]] std::string expression() const {
    std::vector<std::string> names;
    for (int lanes = 4; lanes > 0; lanes -= ports_.at(lanes).width) {
      if (!ports_.contains(lanes)) return "";
      names.push_back(ports_.at(lanes).name);
    }
    return concatenation(names);
  }

 private:
  std::map<int, PortSketch> ports_;  // by one more than their top lane
};

// gpdi_dp, tmds_clk_n, TMDSp_clock, hdmi_tx_d2_p
ordered_json serial_wiring(const std::vector<PortSketch>& ports) {
  static const std::regex usual(
      "(?:tmds|hdmi|dvi|gpdi)+(?:tx)?([pn])?(clock|clk|ck|c|red|r|green|g|blue|b|data|ch|tx|d)?"
      "([0-3])?(p|n|pos|neg)?([0-3])?");
  std::array<SerialWires, 2> wires;
  for (const PortSketch& port : ports) {
    const std::string name = join(source::name_parts(port.name), "");
    std::smatch parts;
    if (port.direction == "input" || name.size() > 40 || !std::regex_match(name, parts, usual))
      continue;
    const std::string kind = parts[2];
    const std::string digit = parts[3].str() + parts[5].str();
    const auto colour = std::string_view("bgrc").find(kind.empty() || kind == "ch" ? 'd' : kind[0]);
    if (colour != std::string_view::npos && port.width != 1) continue;
    const int lane = colour != std::string_view::npos ? static_cast<int>(colour)
                     : digit.empty()                  ? 0
                                                      : digit[0] - '0';
    wires[(parts[1].str() + parts[4].str()).starts_with('n') ? 1 : 0].add(port, lane);
  }
  if (wires[0].expression().empty()) return {};
  ordered_json wiring{{"tmds_p", wires[0].expression()}};
  if (!wires[1].expression().empty()) wiring["tmds_n"] = wires[1].expression();
  return wiring;
}

bool has_own_cells(const source::ModuleSketch& module) {
  return std::ranges::any_of(module.hierarchy.cells, [](const auto& cell) {
    return std::ranges::any_of(family::families(), [&](const family::Family* one) {
      const auto& library = one->cell_library();
      return library.is_pll({.type = cell.first}) || library.pad_port({.type = cell.first});
    });
  });
}

ordered_json parallel_wiring(const source::ModuleSketch& module) {
  PortGuesser ports(module);
  ordered_json wiring;
  const auto name = [&](const char* role, const char* direction, int bits) {
    const auto port = ports.take(role, direction, bits, PortGuesser::sure);
    if (port) wiring[role] = port->name;
    return port;
  };
  for (const char* role : {"scl", "sda"}) {
    if (!name(role, "inout", 1)) name(role, "output", 1);
  }
  if (wiring.size() == 1) wiring.clear();
  if (!name("idck", "output", 1) || !name("hsync", "output", 1) || !name("vsync", "output", 1))
    return {};
  if (!name("de", "output", 1) && !wiring.contains("scl")) return {};
  name("isel", "output", 1);
  const auto colours = ports.take_colours();
  for (const auto& [role, text] : colours) wiring[role] = text;
  if (colours.empty()) {
    const auto data = name("data", "output", 24);
    return data && data->width % 12 == 0 ? wiring : ordered_json();
  }
  // A VGA design may have a clock for its DAC, and is still of more use as a source.
  return has_own_cells(module) || has_part(wiring["idck"], "idck dvi hdmi tfp") ? wiring
                                                                                : ordered_json();
}

// The iCEBreaker's examples name their ports after the PMODs' pins, so each PMOD is a guess.
std::vector<ordered_json> pmod_wirings(const std::vector<PortSketch>& ports) {
  const auto has = [&](const char* name) {
    return std::ranges::count(ports, name, &PortSketch::name) != 0;
  };
  std::vector<ordered_json> wirings;
  if (has("P1A1") && has("P1B10")) {
    const ordered_json syncs{{"de", "P1B9"}, {"hsync", "P1B4"}, {"vsync", "P1B10"}};
    wirings = {
        {{"idck", "P1B2"},
         {"r", "{P1A1, P1A7, P1A2, P1A8}"},
         {"g", "{P1A3, P1A9, P1A4, P1A10}"},
         {"b", "{P1B1, P1B7, P1B8, P1B3}"}},
        {{"idck", "P1B3"},
         {"data", "{P1A1, P1A7, P1A2, P1A8, P1A3, P1A9, P1A4, P1A10, P1B1, P1B7, P1B2, P1B8}"}}};
    for (ordered_json& wiring : wirings) wiring.update(syncs);
  }
  if (has("P1A1") && has("P1A10")) {
    wirings.push_back({{"idck", "P1A2"},
                       {"r", "{P1A7, P1A4, P1A7, P1A7}"},
                       {"g", "{P1A1, P1A4, P1A1, P1A1}"},
                       {"b", "{P1A8, P1A4, P1A8, P1A8}"},
                       {"de", "P1A9"},
                       {"hsync", "P1A3"},
                       {"vsync", "P1A10"}});
  }
  return wirings;
}

}  // namespace

std::vector<ordered_json> whole_wirings(const source::ModuleSketch& module) {
  if (is_only_a_stage(module.ports)) return {};
  for (const ordered_json& wiring : {parallel_wiring(module), serial_wiring(module.ports)}) {
    if (!wiring.empty()) return std::vector<ordered_json>(1, wiring);
  }
  return pmod_wirings(module.ports);
}

}  // namespace tfpgen::pipeline
