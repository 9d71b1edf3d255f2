// What nextpnr made of the serializers' clock, which it does not grade.
#include <map>
#include <nlohmann/json.hpp>
#include <regex>
#include <set>

#include "family/gowin/gowin.hpp"
#include "support/text.hpp"

namespace tfpgen::family::gowin {
namespace {

using nlohmann::json;

// A net's ROUTING is a list of wire;switch;strength, and a switch is tile/to/from.
std::map<std::string, std::string> sources_of_wires(const json& module, const json& net) {
  std::map<std::string, std::string> sources;
  for (const json& wire : module.at("netnames")) {
    if (wire.at("bits") != net) continue;
    for (const std::string& field : split(wire.at("attributes").value("ROUTING", ""), ';')) {
      if (const auto parts = split(field, '/'); parts.size() == 3) sources[parts[1]] = parts[2];
    }
  }
  return sources;
}

// One DHCEN in the Verilog becomes a gate at each input of the fast clock network.
std::set<std::string> gates_of_data_lanes(const json& module) {
  static const std::regex data_lane(R"(g_lane\[[012]\]\.u_serializer$)");
  static const std::regex input(R"(HCLK_9?IN(\d))");
  std::set<std::string> gates;
  for (const auto& [name, cell] : module.at("cells").items()) {
    if (cell.at("type") != "OSER10" || !std::regex_search(name, data_lane)) continue;
    auto sources = sources_of_wires(module, cell.at("connections").at("FCLK"));
    std::string wire = cell.at("attributes").value("IOLOGIC_FCLK", "");
    std::smatch gate;
    while (!std::regex_match(wire, gate, input) && sources.contains(wire))
      wire = sources.extract(wire).mapped();
    gates.insert(gate.empty() ? "none, for " + name : gate.str(1));
  }
  return gates;
}

}  // namespace

std::vector<RouteFinding> fast_clock_findings(std::string_view routed, std::string_view log) {
  std::vector<RouteFinding> findings;
  for (const std::string& line : split(log, '\n')) {
    if (line.starts_with("Warning: Failed to route") &&
        (line.find("HCLKIN ") != std::string::npos || line.find("/FCLK") != std::string::npos)) {
      findings.push_back({"the fast clock leaves its own wires; nextpnr says: " +
                          printable(line.substr(line.find(' ') + 1))});
    }
  }
  if (gates_of_data_lanes(json::parse(routed).at("modules").front()).size() > 1) {
    findings.push_back(
        {"the data lanes' clock passes through more than one gate, so they may start two bits "
         "apart",
         "put the three lanes in one bank; DVI allows two bits, but the cable adds its own"});
  }
  return findings;
}

}  // namespace tfpgen::family::gowin
