#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace tfpgen::family {

// A net of a netlist. 0 and 1 are the constants.
using Bit = long;

struct Connection {
  std::string port;
  Bit bit = 0;
  bool is_output = false;
};

// One cell of a netlist, as Yosys or nextpnr writes it.
struct Cell {
  std::string name;
  std::string type;
  std::map<std::string, std::string, std::less<>> settings;  // parameters and attributes
  std::vector<Connection> connections;                       // one for each bit

  [[nodiscard]] std::string text(std::string_view setting, std::string_view otherwise = "") const;
  [[nodiscard]] long number(std::string_view setting, long otherwise = 0) const;
  [[nodiscard]] const Connection* connection(std::string_view port) const;
  [[nodiscard]] bool is_one_of(std::initializer_list<std::string_view> types) const;
};

}  // namespace tfpgen::family
