#include "flow/netlist.hpp"

#include <algorithm>
#include <cstdlib>
#include <limits>
#include <nlohmann/json.hpp>

#include "support/text.hpp"

namespace tfpgen::flow {
namespace {

using nlohmann::json;

Bit bit_of(const json& bit) { return bit.is_number() ? bit.get<Bit>() : bit == "1" ? 1 : 0; }

std::string bit_name(const std::string& name, const json& wire, std::size_t index) {
  const std::size_t width = wire.at("bits").size();
  const long offset = wire.value("offset", 0L);
  if (width == 1 && offset == 0) return name;
  const auto position = static_cast<long>(wire.value("upto", 0) != 0 ? width - 1 - index : index);
  return name + "[" + std::to_string(offset + position) + "]";
}

Cell cell_of(const std::string& name, const json& entry) {
  Cell cell{name, entry.at("type")};
  for (const char* kind : {"parameters", "attributes"}) {
    if (!entry.contains(kind)) continue;
    for (const auto& [key, value] : entry[kind].items()) {
      if (value.is_string()) cell.settings.emplace(key, value);
    }
  }
  const auto directions = entry.find("port_directions");
  for (const auto& [port, bits] : entry.at("connections").items()) {
    const bool is_output = directions != entry.end() && directions->value(port, "") == "output";
    for (const json& bit : bits) cell.connections.push_back({port, bit_of(bit), is_output});
  }
  return cell;
}

std::string file_of(const std::string& place) { return place.substr(0, place.rfind(':')); }

long line_of(const std::string& place) {
  return std::strtol(place.substr(place.rfind(':') + 1).c_str(), nullptr, 10);
}

}  // namespace

Netlist::Netlist(const family::CellLibrary& library, std::string_view json_text,
                 const std::string& top)
    : library_(&library) {
  const json whole = json::parse(json_text);
  const json& module = top.empty() ? whole.at("modules").front() : whole.at("modules").at(top);
  const auto count_places = [&](const std::string& places) {
    for (const auto& place : split(places, '|')) ++place_counts_[place];
  };
  for (const auto& [name, wire] : module.at("netnames").items()) {
    const json& bits = wire.at("bits");
    for (std::size_t index = 0; index < bits.size(); ++index) {
      const Alias alias{name, bit_name(name, wire, index)};
      nets_[alias.bit_name] = bit_of(bits[index]);
      if (bits[index] == "x") undefined_.insert(name);
      if (bits[index].is_number()) aliases_.emplace(bit_of(bits[index]), alias);
    }
    if (wire.contains("attributes")) {
      count_places(net_places_[name] = wire["attributes"].value("src", ""));
    }
  }
  const json ports = module.value("ports", json::object());
  for (const auto& [name, port] : ports.items()) {
    for (std::size_t index = 0; index < port.at("bits").size(); ++index) {
      port_bits_[bit_of(port["bits"][index])] = bit_name(name, port, index);
    }
  }
  for (const auto& [name, entry] : module.at("cells").items()) {
    cell_numbers_[name] = cells_.size();
    count_places(cells_.emplace_back(cell_of(name, entry)).text("src"));
  }
}

const Cell* Netlist::cell(std::string_view name) const {
  const auto found = cell_numbers_.find(std::string(name));
  return found == cell_numbers_.end() ? nullptr : &cells_[found->second];
}

std::string Netlist::port_at_pad(const Cell& cell) const {
  const auto* pad = cell.connection(library().pad_port(cell).value_or(""));
  const auto found = port_bits_.find(pad == nullptr ? 0 : pad->bit);
  return found == port_bits_.end() || found->first < 2 ? "" : found->second;
}

Bit Netlist::net(std::string_view name) const {
  const auto found = nets_.find(std::string(name));
  return found == nets_.end() ? 0 : found->second;
}

bool Netlist::is_made_up(const std::string& name) const {
  const auto has = [&](std::string_view mark) { return name.find(mark) != std::string::npos; };
  return has("$") || std::ranges::any_of(library_->marks.made_up, has);
}

// The user's own name before ours, ours before Yosys's, a wire's before a bus's, and then the
// shortest.
std::string Netlist::name_of(Bit bit) const {
  const auto [first, last] = aliases_.equal_range(bit);
  const auto rank = [&](const auto& entry) {
    const std::string& name = entry.second.bit_name;
    return std::tuple(is_made_up(name), !name.starts_with(users_instance), name.ends_with(']'),
                      name.size(), name);
  };
  return first == last ? "" : std::ranges::min_element(first, last, {}, rank)->second.bit_name;
}

bool Netlist::has_wire_ending(std::string_view ending) const {
  return std::ranges::any_of(
      aliases_, [&](const auto& entry) { return entry.second.name.ends_with(ending); });
}

// Yosys joins, in no order, the places of a thing, of each instance around it, and of its own
// mapping rules, whose paths are absolute. An instance's place is on all that is inside it.
std::string Netlist::innermost(const std::string& places) const {
  std::string best;
  const auto rank = [&](const std::string& place) {
    return std::pair(place.starts_with("rtl/"), place_counts_.at(place));
  };
  for (const auto& place : split(places, '|')) {
    if (place.starts_with("/") || place.starts_with("+") || place.empty()) continue;
    if (best.empty() || rank(place) < rank(best)) best = place;
  }
  return best.substr(0, best.find('.', best.rfind(':')));
}

// nextpnr may name a logic cell after its LUT, but the flip-flop knows the place.
const Cell* Netlist::register_behind(std::string_view name) const {
  for (const auto& suffix : library_->marks.packed) {
    if (name.ends_with(suffix) && cell(name) == nullptr) name.remove_suffix(suffix.size());
  }
  const Cell* found = cell(name);
  if (found == nullptr) found = cell(name.substr(0, name.rfind('$')));
  const bool is_lut =
      library_->marks.lut_names_register && found != nullptr && found->type == library_->lut.type;
  const auto* output = is_lut ? found->connection(library_->lut.output) : nullptr;
  if (output == nullptr) return found;
  const auto fed = std::ranges::find_if(cells_, [&](const Cell& other) {
    const auto* input = other.connection("D");
    return input != nullptr && input->bit == output->bit;
  });
  return fed == cells_.end() ? found : &*fed;
}

std::string Netlist::place_of_cell(std::string_view name) const {
  const Cell* found = register_behind(name);
  return found == nullptr ? "" : innermost(found->text("src"));
}

std::string Netlist::place_of_net(std::string_view name) const {
  auto found = net_places_.find(std::string(name));
  if (found == net_places_.end())
    found = net_places_.find(std::string(name.substr(0, name.rfind('['))));
  return found == net_places_.end() ? "" : innermost(found->second);
}

// A register's output is also known by the names of the wires that it drives, so the one declared
// nearest above it is taken.
std::string Netlist::users_name_of_cell(std::string_view name) const {
  const Cell* found = register_behind(name);
  const auto* output = found == nullptr ? nullptr : found->connection("Q");
  if (output == nullptr) return "";
  const std::string place = innermost(found->text("src"));
  std::pair best{std::numeric_limits<long>::max(), std::string()};
  const auto [first, last] = aliases_.equal_range(output->bit);
  for (auto entry = first; entry != last; ++entry) {
    const std::string& wire = entry->second.name;
    if (!wire.starts_with(users_instance) || is_made_up(wire)) continue;
    const std::string declared = place_of_net(wire);
    const bool above = file_of(declared) == file_of(place) && line_of(declared) <= line_of(place);
    best = std::min(best,
                    {above ? line_of(place) - line_of(declared) : std::numeric_limits<int>::max(),
                     wire.substr(users_instance.size())});
  }
  return best.second;
}

}  // namespace tfpgen::flow
