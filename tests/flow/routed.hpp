#pragma once

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "family/ecp5/ecp5.hpp"
#include "flow/timing.hpp"
#include "helpers/planning.hpp"

namespace tfpgen::test {

// A routed design in the files that nextpnr writes, built a cell at a time. The cells are
// ECP5's, whatever the board. Times are in ns.
class Routed {
 public:
  using Ports = std::map<std::string, std::string>;  // to the names of nets

  // `names` are those that Yosys has for it.
  void add_clock(const std::string& net, const std::vector<std::string>& names) {
    add_cell("buffer_" + net, "DCCA", {}, {{"CLKO", net}});
    for (const auto& name : names) aliases_[name] = net;
  }

  // Its output is the net `name`, 1 ns after an edge. `clock` starts with ! for the falling one.
  void add_register(const std::string& name, std::string clock, const std::string& from = "",
                    double route = 0, double clock_route = 0) {
    const bool falling = clock.starts_with('!');
    if (falling) clock.erase(0, 1);
    add_cell(name, "TRELLIS_FF", {{"CLK", clock}, {"DI", from.empty() ? "open" : from}},
             {{"Q", name}});
    routes_[name + "/DI"] = route;
    routes_[name + "/CLK"] = clock_route;
    cells_sdf_ += fmt::format(
        "(INSTANCE {0})\n(IOPATH CLK Q {1} {1})\n(SETUPHOLD (posedge DI) ({2} CLK) {3} {3})\n",
        name, triple(1), falling ? "negedge" : "posedge", triple(0));
  }

  // Its output is the net `name`, 1 ns after an input.
  void add_lut(const std::string& name, const std::string& a, const std::string& b,
               const std::string& table) {
    add_cell(name, "TRELLIS_COMB", {{"A", a}, {"B", b}}, {{"F", name}},
             {{"INITVAL", table + table + table + table}});
    cells_sdf_ += fmt::format("(INSTANCE {0})\n(IOPATH A F {1} {1})\n(IOPATH B F {1} {1})\n", name,
                              triple(1));
  }

  void add_cell(const std::string& name, const std::string& type, const Ports& inputs,
                const Ports& outputs, const Ports& parameters = {}) {
    auto& cell = module_["cells"][name] = {
        {"type", type}, {"parameters", parameters}, {"connections", nlohmann::json::object()}};
    for (const auto& [port, net] : inputs) {
      cell["connections"][port] = {bit(net)};
      loads_[name + "/" + port] = net;
    }
    for (const auto& [port, net] : outputs) {
      cell["connections"][port] = {bit(net)};
      cell["port_directions"][port] = "output";
      drivers_[net] = name + "/" + port;
    }
  }

  [[nodiscard]] flow::Timing grade(const std::string& config,
                                   const flow::Waveforms& measured = {}) {
    std::string sdf = "(TIMESCALE 1ps)\n";
    for (const auto& [load, net] : loads_) {
      if (!drivers_.contains(net)) continue;
      sdf += fmt::format("(INTERCONNECT {0} {1} {2} {2})\n", drivers_[net], load,
                         triple(routes_[load]));
    }
    auto synthesized = module_;
    for (const auto& [name, net] : aliases_) synthesized["netnames"][name]["bits"] = {bit(net)};
    const auto netlist = [](const nlohmann::json& module) {
      return flow::Netlist(family::ecp5::cell_library(),
                           nlohmann::json{{"modules", {{"top", module}}}}.dump());
    };
    const flow::Netlist routed = netlist(module_);
    return flow::grade(design_of(config), netlist(synthesized), {routed, sdf + cells_sdf_},
                       {{"fmax", fmax}}, measured);
  }

  nlohmann::json fmax;

 private:
  static std::string triple(double ns) {
    return fmt::format("({0:.0f}:{0:.0f}:{0:.0f})", ns * 1e3);
  }

  std::size_t bit(const std::string& net) {
    auto& nets = module_["netnames"];
    if (!nets.contains(net)) nets[net]["bits"] = {nets.size() + 2};
    return nets[net]["bits"][0];
  }

  nlohmann::json module_;
  Ports aliases_;
  Ports loads_;
  Ports drivers_;
  std::map<std::string, double> routes_;
  std::string cells_sdf_;
};

}  // namespace tfpgen::test
