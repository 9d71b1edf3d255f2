#include "flow/netlist.hpp"

#include <algorithm>
#include <cstdlib>
#include <limits>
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

// Each bit's name inside the user's module. A register's output is also known by the names of the
// wires that it drives, so the one declared nearest above `place` is taken.
class UsersNames {
 public:
  explicit UsersNames(const json& nets) {
    const std::string instance = "u_source.u_design.";
    for (const auto& [name, net] : nets.items()) {
      const auto place = innermost_place(net.value("attributes", json::object()).value("src", ""));
      const bool made_up = name.find("_SB_") != std::string::npos ||
                           name.find("_TRELLIS_") != std::string::npos ||
                           name.find('$') != std::string::npos;
      if (!name.starts_with(instance) || made_up) continue;
      for (const json& bit : net.at("bits")) {
        names_.emplace(bit, Declared{name.substr(instance.size()), place});
      }
    }
  }

  [[nodiscard]] std::string of(const json& bit, const std::string& place) const {
    const auto distance = [&](const auto& entry) {
      const std::string& declared = entry.second.place;
      const bool above = file_of(declared) == file_of(place) && line_of(declared) <= line_of(place);
      return above ? line_of(place) - line_of(declared) : std::numeric_limits<long>::max();
    };
    const auto [first, last] = names_.equal_range(bit);
    return first == last ? "" : std::ranges::min_element(first, last, {}, distance)->second.name;
  }

 private:
  struct Declared {
    std::string name;
    std::string place;
  };

  static std::string file_of(const std::string& place) { return place.substr(0, place.rfind(':')); }
  static long line_of(const std::string& place) {
    return std::strtol(place.substr(place.rfind(':') + 1).c_str(), nullptr, 10);
  }

  std::multimap<json, Declared> names_;
};

}  // namespace

Netlist::Netlist(std::string_view yosys_json, const std::string& top) {
  const json design = json::parse(yosys_json).at("modules").at(top);
  const json ports = design.value("ports", json::object());
  for (const auto& [name, net] : design.at("netnames").items()) {
    const json& bits = net.at("bits");
    if (bits.size() == 1 && bits[0].is_number()) net_numbers_[name] = bits[0].get<long>();
    // A clock may arrive on one bit of a bus port, and nextpnr then names it so.
    if (bits.size() == 1 || !ports.contains(name)) continue;
    int index = net.value("offset", 0);
    for (const json& bit : bits) {
      const std::string bit_name = name + "[" + std::to_string(index++) + "]";
      if (bit.is_number()) net_numbers_[bit_name] = bit.get<long>();
    }
  }

  // nextpnr names an iCE40 logic cell after its LUT, but the flip-flop knows the place.
  std::map<json, Origin> place_by_input;
  const UsersNames users_names(design.at("netnames"));
  for (const auto& [name, cell] : design.at("cells").items()) {
    const auto place = innermost_place(cell.at("attributes").value("src", ""));
    if (place.empty()) continue;
    const json& connections = cell.at("connections");
    Origin& origin = cell_origins_[name] = {place};
    if (connections.contains("Q")) origin.users_name = users_names.of(connections["Q"][0], place);
    if (connections.contains("D")) place_by_input[connections["D"]] = origin;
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

std::string Netlist::origin_of_cell(std::string_view cell) const { return origin(cell).place; }

std::string Netlist::users_name_of_cell(std::string_view cell) const {
  return origin(cell).users_name;
}

Netlist::Origin Netlist::origin(std::string_view cell) const {
  for (const std::string_view suffix : {"_DFFLC", "_LC", "_RAM"}) {
    if (cell.ends_with(suffix) && !cell_origins_.contains(cell)) cell.remove_suffix(suffix.size());
  }
  const auto found = cell_origins_.find(cell);
  return found == cell_origins_.end() ? Origin{} : found->second;
}

std::string plain_net_name(std::string_view name) {
  std::string plain(name);
  for (const char* mark : {"$glbnet$", "_$glb_clk", "$SB_IO_IN", "$TRELLIS_IO_IN"}) {
    plain = replace_all(plain, mark, "");
  }
  return plain;
}

}  // namespace tfpgen::flow
