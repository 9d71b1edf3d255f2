#pragma once

#include <map>
#include <string>
#include <string_view>

namespace tfpgen::flow {

// The names in a flattened Yosys netlist, for making sense of nextpnr's report.
class Netlist {
 public:
  Netlist() = default;
  Netlist(std::string_view yosys_json, const std::string& top);

  // Whether two names, as Yosys or nextpnr writes them, are one net.
  [[nodiscard]] bool same_net(std::string_view a, std::string_view b) const;

  // "source/demo.v:12", for the register or memory behind one of nextpnr's cells; else empty.
  [[nodiscard]] std::string origin_of_cell(std::string_view cell) const;

  // The user's own name for that register, from their top module down; else empty.
  [[nodiscard]] std::string users_name_of_cell(std::string_view cell) const;

 private:
  struct Origin {
    std::string place;
    std::string users_name;
  };

  [[nodiscard]] Origin origin(std::string_view cell) const;

  std::map<std::string, long> net_numbers_;
  std::map<std::string, Origin, std::less<>> cell_origins_;
};

// A net's name without what nextpnr adds for pads and global buffers.
std::string plain_net_name(std::string_view name);

}  // namespace tfpgen::flow
