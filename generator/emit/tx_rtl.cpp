#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "emit/board_rtl.hpp"
#include "emit/core_rtl.hpp"
#include "emit/port_text.hpp"
#include "emit/render.hpp"
#include "emit/verilog.hpp"

namespace tfpgen::emit {
namespace {

using nlohmann::json;

// What each of the chip's optional pins connects to: the port if _tx has it, else a tie-off.
void connect_chip(const plan::Design& design, json& values) {
  const auto has = [&](const std::string& name) {
    return plan::find_port(design.wrapper_ports, name) != nullptr;
  };
  static const std::map<std::string, std::string> ties{
      {"clk_sys", "1'd0"},      {"isel", "1'd0"},       {"bsel_scl", "1'd1"}, {"dsel_sda", "1'd1"},
      {"edge_htplg", "1'd1"},   {"pd_n", "1'd1"},       {"dken", "1'd0"},     {"ctl_a_dk", "3'd0"},
      {"hdcp_encrypt", "1'd0"}, {"hdcp_mask", "24'd0"}, {"a0", "1'd0"}};
  for (const auto& [name, tie] : ties) values["pin"][name] = has(name) ? name : tie;

  if (!has("clk_pixel")) values["local_wires"].push_back("clk_pixel");
  if (design.config.part.core == config::Core::dvo) {
    values["dvo"] = true;
    return;
  }
  for (const std::string name : {"sda_low", "hdcp_pixel", "hdcp_line_end", "hdcp_frame_start"}) {
    values["pin"][name] = has(name) ? name : "unused_" + name;
    if (!has(name)) values["local_wires"].push_back("unused_" + name);
  }
}

bool reads_cfg(const config::Config& config) { return config.has_i2c() && config.bus_width == 24; }

File tx_file(const plan::Design& design) {
  const auto& config = design.config;
  const bool wide = config.bus_width == 24;
  const auto widened = [&](const std::string& wires) {
    return wide ? wires : fmt::format("{{{0}[14:12], 12'd0, {0}[11:0]}}", wires);
  };
  json values{{"name", config.name},
              {"title", config.part.title},
              {"board", config.board->name},
              {"mode", config.mode.name},
              {"pixel_clock", design.pixel_clock().text()},
              {"ports", port_declarations(design.wrapper_ports)},
              {"follows_host", design.phy.follows_host},
              {"shares_reference", design.phy.shares_reference},
              {"single_ended", config.board->drive == config::Drive::single_ended},
              {"clk_in", design.phy.follows_host ? design.reference_pin() : "clk_ref"},
              {"de", config.part.pin("de")},
              {"top_deskew_bit", config.part.deskew_bits - 1},
              {"top_wire", config.bus_width + 2},
              {"top_bit", 4 * design.clocking->bits_per_shift - 1},
              {"wide_data", wide ? "data" : "12'd0, data"},
              {"host_cfg", reads_cfg(config) ? "level[23:16]" : "8'd0"},
              {"host_rise", widened("host_rise")},
              {"host_fall", widened("host_fall")}};
  connect_chip(design, values);
  return {"rtl/" + design.module("tx") + ".v",
          render("templates/chips/common/tx.v.mustache", values)};
}

std::vector<family::Module> input_modules(const plan::Design& design) {
  const auto& config = design.config;
  if (!design.phy.follows_host) return {};
  auto modules = family::family_of(*config.board).host_modules();
  modules.front().parameters = {{"WIDTH", std::to_string(config.bus_width + 3)},
                                {"DK_BITS", std::to_string(config.part.deskew_bits)},
                                {"IN_FABRIC", reads_cfg(config) ? "27'h0ff0000" : "0"}};
  return modules;
}

}  // namespace

std::vector<File> output_rtl(const plan::Design& design) {
  const auto& config = design.config;
  const std::string width = std::to_string(design.clocking->bits_per_shift);
  std::vector<bool> inverted;
  for (const auto& lane : config.board->lanes) inverted.push_back(lane.invert);
  const family::Module pad = family::family_of(*config.board).output_pad(design.phy);
  std::vector<File> files{
      module_file(pad.resource, config.name, pad.parameters),
      module_file("templates/link/tfpgen_serializer.v", config.name,
                  {{"WIDTH", width}, {"INVERT", bit_constant(inverted)}}),
      module_file("templates/link/tfpgen_output_pins.v", config.name, {{"WIDTH", width}})};
  add_modules(files, config.name, {"word_phase", "startup"});
  add_modules(files, config.name, {"sync"});
  return files;
}

std::vector<File> tx_rtl(const plan::Design& design) {
  const auto& board = *design.config.board;
  auto files = core_rtl(design.config);
  for (const auto& modules :
       {family::family_of(board).clock_modules(board, design.phy), input_modules(design)}) {
    for (const auto& module : modules) {
      files.push_back(module_file(module.resource, design.config.name, module.parameters));
    }
  }
  std::ranges::copy(output_rtl(design), std::back_inserter(files));
  files.push_back(tx_file(design));
  return files;
}

}  // namespace tfpgen::emit
