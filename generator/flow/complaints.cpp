#include "flow/complaints.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>

#include "flow/user_copies.hpp"
#include "plan/pins.hpp"
#include "plan/user_pins.hpp"
#include "support/text.hpp"
#include "support/tools.hpp"

namespace tfpgen::flow {
namespace {

std::string board_key_of(const config::Board& board, const std::string& site) {
  std::vector<std::pair<std::string, std::string>> keys{{board.oscillator_pin, "/oscillator/pin"}};
  const auto add_lanes = [&](const std::string& key, const std::array<config::Lane, 4>& lanes) {
    for (std::size_t lane = 0; lane < lanes.size(); ++lane) {
      const std::string stem = lane == 3 ? key + "/clock" : fmt::format("{}/lanes/{}", key, lane);
      keys.insert(keys.end(), {{lanes[lane].p, stem + "/p"}, {lanes[lane].n, stem + "/n"}});
    }
  };
  const auto add_switches = [&](const char* key, const std::vector<config::Switch>& all) {
    for (std::size_t at = 0; at < all.size(); ++at)
      keys.emplace_back(all[at].pin, fmt::format("{}/{}", key, at));
  };
  add_lanes("/tmds", board.lanes);
  if (const auto& chip = board.transmitter) {
    for (const auto& pin : {chip->idck, chip->de, chip->hsync, chip->vsync})
      keys.emplace_back(pin, "/transmitter");
    for (const auto& pin : chip->data) keys.emplace_back(pin, "/transmitter");
  }
  if (board.input) add_lanes("/dvi_input", board.input->lanes);
  add_switches("/leds", board.leds);
  add_switches("/buttons", board.buttons);
  if (board.reset) keys.emplace_back(board.reset->pin, "/reset");
  if (board.hot_plug) keys.emplace_back(*board.hot_plug, "/hot_plug");
  if (board.ddc)
    keys.insert(keys.end(), {{board.ddc->scl, "/ddc/scl"}, {board.ddc->sda, "/ddc/sda"}});
  if (board.uart)
    keys.insert(keys.end(), {{board.uart->rx, "/uart/rx"}, {board.uart->tx, "/uart/tx"}});
  for (const auto& held : board.hold_high) keys.emplace_back(held, "/hold_high");
  for (const auto& [pin, facts] : board.pins) {
    if (!facts.clock_minus.empty() && !board.pins.contains(facts.clock_minus)) {
      keys.emplace_back(facts.clock_minus, "/pins/" + pin);
    }
  }
  const auto found = std::ranges::find(keys, site, [](const auto& key) { return key.first; });
  return found == keys.end() ? "/pins/" + site : found->second;
}

// What nextpnr put between single quotes.
std::vector<std::string> names_in(const std::string& line) {
  std::vector<std::string> names;
  const auto parts = split(replace_all(line, "n't", ""), '\'');
  for (std::size_t at = 1; at + 1 < parts.size(); at += 2) names.push_back(parts[at]);
  return names;
}

// Its table has lines like "Info:   <type of cell>:  6000/ 5280   113%".
void fail_if_too_large(const plan::Design& design, const std::string& log) {
  const auto& board = *design.config.board;
  const auto& resources = design.recipe->toolchain->resources;
  for (const auto& line : split(log, '\n')) {
    const auto fields = split(line, ':');
    if (fields.size() != 3 || !line.ends_with('%')) continue;
    const auto counts = split(fields[2], '/');
    const long used = std::atol(counts.front().c_str());
    const long available = std::atol(counts.back().c_str());
    const std::string kind(trimmed(fields[1]));
    if (used <= available || std::ranges::count(design.recipe->toolchain->overcounted, kind) != 0)
      continue;
    fail({design.config.file, design.user ? "/source" : "/board", Code::too_large,
          fmt::format("the design needs {} {}, and {} has {}", used,
                      resources.contains(kind) ? replace_all(resources.at(kind), "_", " ")
                                               : printable(kind),
                      board.name, available),
          "make it smaller, or choose a board with a larger FPGA"});
  }
}

}  // namespace

Diagnostic at_pin(const plan::Design& design, const family::Pin& pin, const std::string& site,
                  Diagnostic diagnostic) {
  const auto& config = design.config;
  diagnostic.file = config.board->file;
  diagnostic.pointer = board_key_of(*config.board, site);
  for (const auto& [signal, named] : config.pins) {
    if (named != site || !signal.starts_with(pin.signal)) continue;
    diagnostic.file = config.file;
    diagnostic.pointer = "/pins/" + signal;
  }
  if (const auto key = plan::pin_key(design, pin.signal); key.starts_with("/source")) {
    diagnostic.file = config.file;
    diagnostic.pointer = key;
  }
  return diagnostic;
}

void fail_for_loop(const plan::Design& design, const Synthesized& synthesized) {
  fail_if_any(design, synthesized.findings, {Finding::Kind::loop, Finding::Kind::latch});
  fail(diagnostic_of(design, {Finding::Kind::loop}));
}

void require_enough_plls(const plan::Design& design, const Netlist& netlist) {
  const auto& board = *design.config.board;
  const int available = family::family_of(board).pll_limits(board).count;
  const auto is_pll = [&](const Cell& cell) { return netlist.library().is_pll(cell); };
  const auto used = std::ranges::count_if(netlist.cells(), is_pll);
  if (used <= available) return;
  const auto theirs = std::ranges::find_if(netlist.cells(), [&](const Cell& cell) {
    return is_pll(cell) && cell.name.starts_with(users_instance);
  });
  const auto ours = std::ssize(design.clocking->plls);
  fail(at_place(design, theirs == netlist.cells().end() ? "" : netlist.place_of_cell(theirs->name),
                {"", "", Code::no_pll_left,
                 fmt::format("{} has {} PLL{}; the {} pixel clock takes {}, and your design {}",
                             board.name, available, available == 1 ? "" : "s",
                             design.pixel_clock().text(), ours, used - ours),
                 "run that logic on clk, or choose a board with more PLLs"}));
}

void fail_if_placer_blames_input(const plan::Design& design, const Synthesized* synthesized,
                                 const fs::path& log) {
  const std::string text = read_file_if_present(log).value_or("-");
  const std::string line = decisive_line(text);
  if (!line.starts_with("ERROR: ")) return;
  const auto& board = *design.config.board;
  const std::string says = "nextpnr says: " + line.substr(line.find(' ') + 1);
  const std::string whole_log = "the whole log is " + printable(log.string());
  const auto fail_for_pin = [&](const family::Pin& pin, const std::string& site,
                                const std::string& help) {
    fail(at_pin(design, pin, site,
                {"", "", Code::bad_pin,
                 fmt::format("{} cannot be on pin {} of the {} in {}", pin.signal, site,
                             board.device, board.package),
                 help, says}));
  };

  fail_if_too_large(design, text);
  if (synthesized != nullptr && design.user && line.find(" loop") != std::string::npos) {
    fail_for_loop(design, *synthesized);
  }
  for (const auto& name : names_in(line)) {
    if (name == board.package) continue;
    const auto place = synthesized == nullptr
                           ? ""
                           : users_place_in(synthesized->netlist.place_of_cell(name) + "|" +
                                            synthesized->netlist.place_of_net(name));
    if (!place.empty() || name.starts_with(users_instance)) {
      fail(at_place(design, place,
                    {"", "", Code::cannot_place, says, "change or remove this part of your design",
                     whole_log}));
    }
    if (line.find("PLL") != std::string::npos && name.find(".u_clocks.") != std::string::npos) {
      const auto& reference = *plan::find_pin(design, design.reference_pin);
      fail_for_pin(reference, reference.site,
                   R"(no free PLL can take its clock from there; see that "pll_pad" is true for )"
                   "exactly those pins that are a PLL's own pad");
    }
    for (const auto& pin : design.pins) {
      const bool is_minus = !name.empty() && name == pin.minus_site;
      if (is_minus || name == pin.site || name.substr(0, name.find('$')) == pin.signal) {
        fail_for_pin(pin, is_minus ? name : pin.site,
                     "look the pin up in the board's schematic, and check \"package\"");
      }
    }
  }
  if (lower_case(line).find("package") != std::string::npos && synthesized == nullptr) {
    fail({board.file, "/package", Code::bad_package,
          fmt::format("nextpnr has no {} in a package {}", board.device, in_quotes(board.package)),
          "give the package as nextpnr names it", says});
  }
}

}  // namespace tfpgen::flow
