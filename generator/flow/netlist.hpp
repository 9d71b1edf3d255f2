#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "family/cell_library.hpp"

namespace tfpgen::flow {

using family::Bit;
using family::Cell;

// Where the user's module is in the flattened top.
inline constexpr std::string_view users_instance = "u_source.u_design.";

// One flat module of a JSON netlist, as Yosys or nextpnr writes it.
class Netlist {
 public:
  explicit Netlist(const family::CellLibrary& library) : library_(&library) {}

  // With no `top`, the only module.
  Netlist(const family::CellLibrary& library, std::string_view json_text,
          const std::string& top = "");

  // What its cells mean.
  [[nodiscard]] const family::CellLibrary& library() const { return *library_; }

  [[nodiscard]] const std::vector<Cell>& cells() const { return cells_; }
  [[nodiscard]] const Cell* cell(std::string_view name) const;

  // Each bit of each port, named as a constraint names it: "leds[0]".
  [[nodiscard]] const std::map<Bit, std::string>& port_bits() const { return port_bits_; }

  // The one of those that a cell's pad is; empty if it is none.
  [[nodiscard]] std::string port_at_pad(const Cell& cell) const;

  // A net by its name or that of its bit, "count[3]"; 0 if there is none.
  [[nodiscard]] Bit net(std::string_view name) const;
  [[nodiscard]] std::string name_of(Bit bit) const;

  [[nodiscard]] bool has_undefined_bit(const std::string& wire) const {
    return undefined_.contains(wire);
  }
  [[nodiscard]] bool has_wire_ending(std::string_view ending) const;

  // Places are like "source/demo.v:12", or empty. A cell may have nextpnr's name for it.
  [[nodiscard]] std::string place_of_cell(std::string_view name) const;
  [[nodiscard]] std::string place_of_net(std::string_view name) const;

  // The user's own name for the register behind a cell, from their top module down; else empty.
  [[nodiscard]] std::string users_name_of_cell(std::string_view name) const;

 private:
  struct Alias {
    std::string name;  // of the whole wire
    std::string bit_name;
  };

  [[nodiscard]] bool is_made_up(const std::string& name) const;
  [[nodiscard]] const Cell* register_behind(std::string_view name) const;
  [[nodiscard]] std::string innermost(const std::string& places) const;

  const family::CellLibrary* library_;
  std::vector<Cell> cells_;
  std::unordered_map<std::string, std::size_t> cell_numbers_;
  std::map<Bit, std::string> port_bits_;
  std::unordered_map<std::string, Bit> nets_;
  std::unordered_multimap<Bit, Alias> aliases_;
  std::unordered_map<std::string, std::string> net_places_;
  std::unordered_map<std::string, int> place_counts_;
  std::set<std::string> undefined_;
};

}  // namespace tfpgen::flow
