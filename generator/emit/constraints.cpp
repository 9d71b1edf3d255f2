#include "emit/constraints.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "emit/render.hpp"
#include "support/text.hpp"

namespace tfpgen::emit {

using nlohmann::json;

std::vector<File> pin_constraints(const plan::Design& design, const std::string& stem) {
  const auto& board = *design.config.board;
  const auto& family = family::family_of(board);
  json values{{"name", design.config.name}, {"board", board.name}};
  for (const auto& pin : design.pins) {
    values["pins"].push_back(
        {{"signal", pin.signal}, {"site", pin.site}, {"options", family.pin_options(pin)}});
  }
  for (const auto& clock : design.clocks) {
    values["clocks"].push_back({{"net", clock.net},
                                {"mhz", decimal(clock.rate.in_mhz(), 6)},
                                {"period_ns", decimal(clock.rate.period_ns(), 4)}});
  }
  if (board.gearing != config::GearingEdge::none) {
    values["gearing_edge"] = {
        upper_case(config::gearing_edge_names.at(static_cast<std::size_t>(board.gearing)))};
  }
  std::vector<File> files;
  for (const auto& extension : family.toolchain().constraint_extensions) {
    const auto skeleton = fmt::format("templates/families/{}/{}.mustache", board.family, extension);
    files.push_back({stem + "." + extension, render(skeleton, values)});
  }
  return files;
}

File clock_constraints(const plan::Design& design) {
  const auto& config = design.config;
  json values{{"module", design.module(config.board ? "top" : "core")}};
  for (const auto& clock : design.clocks) {
    const bool is_port = clock.net.find('.') == std::string::npos;
    values["clocks"].push_back({{"clock", clock.name},
                                {"net", clock.net},
                                {"getter", is_port ? "get_ports" : "get_nets"},
                                {"period_ns", decimal(clock.rate.period_ns(), 4)}});
    if (clock.is_asynchronous) values["asynchronous"].push_back(clock.name);
  }
  for (const auto& crossing : design.crossings) {
    values["crossings"].push_back({{"from", crossing.from},
                                   {"to", crossing.to},
                                   {"window_ns", decimal(crossing.window_ns, 4)},
                                   {"reason", crossing.reason}});
  }
  return {config.name + ".sdc", render("templates/text/sdc.mustache", values)};
}

}  // namespace tfpgen::emit
