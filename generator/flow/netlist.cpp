#include "flow/netlist.hpp"

#include <nlohmann/json.hpp>

#include "support/text.hpp"

namespace tfpgen::flow {
namespace {

using nlohmann::json;

// Yosys joins the places of every enclosing instance and of its own mapping rules, whose paths are
// absolute. The top and the wrappers come first in it or end in a known name.
std::string innermost_place(const std::string& places) {
  std::string best;
  for (const auto& place : split(places, '|')) {
    if (place.starts_with("/") || place.starts_with("+") || place.empty()) continue;
    if (best.empty() || best.starts_with("rtl/")) best = place;
  }
  return best.substr(0, best.find('.', best.rfind(':')));
}

}  // namespace

Netlist::Netlist(std::string_view yosys_json, const std::string& top) {
  const json design = json::parse(yosys_json).at("modules").at(top);
  for (const auto& [name, net] : design.at("netnames").items()) {
    const json& bits = net.at("bits");
    if (bits.size() == 1 && bits[0].is_number()) net_numbers_[name] = bits[0].get<long>();
  }

  // nextpnr names an iCE40 logic cell after its LUT, but the flip-flop knows the place.
  std::map<json, std::string> place_by_input;
  for (const auto& [name, cell] : design.at("cells").items()) {
    const auto place = innermost_place(cell.at("attributes").value("src", ""));
    if (place.empty()) continue;
    cell_origins_[name] = place;
    if (cell.at("connections").contains("D")) place_by_input[cell["connections"]["D"]] = place;
  }
  for (const auto& [name, cell] : design.at("cells").items()) {
    const auto found = place_by_input.find(cell.at("connections").value("O", json()));
    if (found != place_by_input.end()) cell_origins_[name] = found->second;
  }
}

bool Netlist::same_net(std::string_view a, std::string_view b) const {
  const auto first = net_numbers_.find(plain_net_name(a));
  const auto second = net_numbers_.find(plain_net_name(b));
  return first != net_numbers_.end() && second != net_numbers_.end() &&
         first->second == second->second;
}

std::string Netlist::origin_of_cell(std::string_view cell) const {
  for (const std::string_view suffix : {"_DFFLC", "_LC", "_RAM"}) {
    if (cell.ends_with(suffix) && !cell_origins_.contains(cell)) cell.remove_suffix(suffix.size());
  }
  const auto found = cell_origins_.find(cell);
  return found == cell_origins_.end() ? "" : found->second;
}

std::string plain_net_name(std::string_view name) {
  std::string plain(name);
  for (const char* mark : {"$glbnet$", "_$glb_clk", "$SB_IO_IN", "$TRELLIS_IO_IN"}) {
    plain = replace_all(plain, mark, "");
  }
  return plain;
}

}  // namespace tfpgen::flow
