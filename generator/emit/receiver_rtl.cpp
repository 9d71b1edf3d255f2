#include "emit/receiver_rtl.hpp"

#include <nlohmann/json.hpp>

#include "emit/port_text.hpp"
#include "emit/render.hpp"
#include "emit/verilog.hpp"

namespace tfpgen::emit {

std::vector<File> receiver_core_rtl(const config::Config& config) {
  const auto& receiver = config.receiver;
  const std::string straps =
      bit_constant({!receiver.stagger, receiver.gated_clock, config.edge == config::Edge::rising,
                    receiver.pixels_per_clock == 2});
  std::vector<File> files{
      module_file("templates/chips/tfp201/tfpgen_core.v", config.name,
                  {{"REGENERATES_SYNCS", flag(config.part.regenerates_syncs)},
                   {"LIVE_STRAPS", flag(config.control == config::Control::pins)},
                   {"STRAPS", straps},
                   {"CLK_SYS_KHZ", kilohertz(config.system_clock)}})};
  add_modules(files, config.name,
              {"link", "lane", "token_finder", "tmds_decoder", "lane_aligner", "skew_meter",
               "sync_detect", "watchdog", "output_bus"});
  add_modules(files, config.name, {"sync"});
  if (config.part.regenerates_syncs) {
    add_modules(files, config.name, {"sync_regenerator"});
    add_modules(files, config.name, {"delay"});
  }
  return files;
}

int receiver_latency(const config::Config& config) {
  constexpr int link_and_bus = 8;
  constexpr int regenerator = 8;
  return link_and_bus + (config.part.regenerates_syncs ? regenerator : 0);
}

std::vector<File> rx_rtl(const plan::Design& design) {
  const auto& config = design.config;
  const auto& board = *config.board;
  const auto& family = family::family_of(board);
  auto files = receiver_core_rtl(config);

  const auto& lanes = board.input->lanes;
  auto modules = family.clock_modules(board, design.phy);
  modules.push_back(family.lane_inputs(board, design.clocking->serial()).module);
  modules.push_back(
      {"templates/link/tfpgen_deserializer.v",
       {{"INVERT", bit_constant({lanes[0].invert, lanes[1].invert, lanes[2].invert})}}});
  for (const auto& module : modules) {
    files.push_back(module_file(module.resource, config.name, module.parameters));
  }
  add_modules(files, config.name,
              {"bit_recovery", "eye_search", "eye_meter", "spare_line", "word_phase", "startup"});

  const nlohmann::json values{{"name", config.name},
                              {"title", config.part.title},
                              {"board", board.name},
                              {"mode", config.mode.name},
                              {"pixel_clock", design.pixel_clock().text()},
                              {"ports", port_declarations(design.wrapper_ports)},
                              {"repeater", config.receiver.repeater},
                              {"live_straps", config.control == config::Control::pins}};
  files.push_back({"rtl/" + design.module("rx") + ".v",
                   render("templates/chips/tfp201/rx.v.mustache", values)});
  return files;
}

}  // namespace tfpgen::emit
