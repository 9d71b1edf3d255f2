#include "flow/pads.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <set>

#include "emit/constraints.hpp"
#include "flow/complaints.hpp"
#include "flow/run_tool.hpp"
#include "flow/user_copies.hpp"
#include "plan/recipe.hpp"
#include "support/text.hpp"

namespace tfpgen::flow {
namespace {

const std::string probe_prefix = "pad_";

// Only nextpnr knows the package, and constraints never name a pair's other leg. So it packs a
// design that is nothing but an input on each pin.
Netlist pack_probe(const plan::Design& design, const OutputFolder& folder) {
  plan::Design probe{design.config};
  nlohmann::json top{{"attributes", {{"top", 1}}}, {"cells", nlohmann::json::object()}};
  const config::Board& board = *design.config.board;
  const auto& buffer = family::family_of(board).cell_library().input_buffer;
  for (const auto& pin : design.pins) {
    for (const auto& site : {pin.site, pin.minus_site}) {
      const std::string port = probe_prefix + site;
      if (site.empty() || top["ports"].contains(port)) continue;
      probe.pins.push_back({port, site});
      const std::vector bits{probe.pins.size() + 1};
      top["ports"][port] = {{"direction", "input"}, {"bits", bits}};
      top["netnames"][port] = {{"bits", bits}};
      if (!buffer) continue;
      top["cells"][port + "$buffer"] = {
          {"type", buffer->type},
          {"port_directions", {{buffer->pad, "input"}, {buffer->output, "output"}}},
          {"connections", {{buffer->pad, bits}, {buffer->output, nlohmann::json::array()}}}};
    }
  }
  const family::Toolchain& tools = *design.recipe->toolchain;
  const std::string stem = plan::work_folder + "/pads";
  const family::PlacerFiles files{stem + ".json", stem, stem + ".packed.json"};
  write_file(folder.path() / files.netlist, nlohmann::json{{"modules", {{"top", top}}}}.dump());
  for (const File& file : emit::pin_constraints(probe, stem)) {
    write_file(folder.path() / file.path, file.content);
  }
  try {
    return {family::family_of(board).cell_library(),
            run_tool(folder, "locating the pins", tools.placer, tools.locate_pads(board, files),
                     files.routed_netlist)};
  } catch (const Failure&) {
    fail_if_placer_blames_input(design, nullptr, folder.work_path(tools.placer.name + ".log"));
    throw;
  }
}

// For a pair that the board file gives by its true leg alone.
void require_free_other_leg(const plan::Design& design, const family::Pin& pin,
                            const std::string& other_leg, const PadSites& sites,
                            Diagnostics& errors) {
  if (other_leg.empty()) {
    errors.error(
        at_pin(design, pin, pin.site,
               {"", "", Code::not_a_pair,
                fmt::format("pin {} of {} is not the true leg of a pair", pin.site, pin.signal),
                R"(name its partner as "p", and for a lane set "invert"; or give both "p" and "n")",
                fmt::format("{} is at {}", pin.site, sites.at(pin.site))}));
  }
  for (const auto& other : design.pins) {
    if (sites.at(other.site) != other_leg) continue;
    errors.error(at_pin(design, other, other.site,
                        {"", "", Code::pin_used_twice,
                         fmt::format("pin {} of {} is also the other leg of {}", other.site,
                                     other.signal, pin.signal),
                         "give it another pin"}));
  }
}

void require_true_pairs(const plan::Design& design, const family::CellLibrary& library,
                        const PadSites& sites) {
  Diagnostics errors;
  for (const auto& pin : design.pins) {
    const std::string& plus = sites.at(pin.site);
    if (pin.minus_site.empty()) {
      if (pin.is_pair())
        require_free_other_leg(design, pin, library.other_leg(plus), sites, errors);
      continue;
    }
    const std::string& minus = sites.at(pin.minus_site);
    if (library.other_leg(plus) == minus) continue;
    const bool swapped = library.other_leg(minus) == plus;
    errors.error(
        at_pin(design, pin, swapped || library.other_leg(plus).empty() ? pin.site : pin.minus_site,
               {"", "", Code::not_a_pair,
                swapped ? fmt::format("{} is the complement of its pair, and {} the true leg",
                                      pin.site, pin.minus_site)
                        : fmt::format("pins {} and {} of {} are not the two legs of one pair",
                                      pin.site, pin.minus_site, pin.signal),
                swapped ? R"(exchange them; for a lane, then also set "invert")"
                        : "look both up in the board's schematic or the package's pinout",
                fmt::format("{} is at {} and {} at {}", pin.site, plus, pin.minus_site, minus)}));
  }
  if (errors.has_errors()) throw Failure(ExitCode::bad_input, errors.text());
}

}  // namespace

PadSites locate_pads(const plan::Design& design, const OutputFolder& folder) {
  const Netlist packed = pack_probe(design, folder);
  const family::CellLibrary& library = packed.library();
  PadSites sites;
  for (const Cell& cell : packed.cells()) {
    if (!cell.name.starts_with(probe_prefix) || !library.pad_port(cell)) continue;
    const std::string name = cell.name.substr(0, cell.name.find('$'));
    sites[name.substr(probe_prefix.size())] = library.pad_site(cell);
  }
  for (const auto& pin : design.pins) {
    for (const auto& site : {pin.site, pin.minus_site}) {
      if (site.empty() || !sites[site].empty()) continue;
      fail({"", "", Code::tool_failed, "nextpnr gave no site for pin " + site,
            "the logs are in " + printable(folder.work_path().string())},
           ExitCode::tool_failed);
    }
  }
  require_true_pairs(design, library, sites);
  return sites;
}

void anchor_to_pads(const plan::Design& design, const OutputFolder& folder, const PadSites& sites) {
  const auto& step = design.recipe->anchoring;
  if (!step) return;
  // In the words of the log that the generated Makefile has to run nextpnr for.
  std::string log;
  for (const auto& pin : design.pins)
    log += fmt::format("constrained '{}' to bel '{}'\n", pin.signal, sites.at(pin.site));
  write_file(folder.path() / step->sites, log);
  run_tool(folder, "placing the shift clock's cells", tool_named("python3"), step->anchor,
           design.recipe->to_place);
}

void require_no_stray_pads(const plan::Design& design, const Netlist& netlist) {
  Diagnostics errors;
  std::set<std::string> told;
  for (const Cell& cell : netlist.cells()) {
    if (!netlist.library().pad_port(cell) || !netlist.port_at_pad(cell).empty()) continue;
    const std::string place = netlist.place_of_cell(cell.name);
    if (!told.insert(place).second) continue;
    errors.error(at_place(
        design, place,
        {"", "", Code::stray_pad,
         fmt::format("this {} takes a pin of the FPGA that no constraint names",
                     printable(cell.type)),
         "remove the cell and connect its signals to plain ports, with a register in its place "
         "if it had one",
         "your module's ports are wires inside the FPGA; the cell would land on any free pin, "
         "such as the flash's"}));
  }
  if (errors.has_errors()) throw StrayPads(ExitCode::bad_input, errors.text());
}

void require_planned_pads(const plan::Design& design, const PadSites& sites,
                          const Netlist& routed) {
  std::map<std::string, const family::Pin*> unseen;
  for (const auto& pin : design.pins) unseen[sites.at(pin.site)] = &pin;
  std::vector<std::string> faults;
  for (const Cell& cell : routed.cells()) {
    const std::string site = routed.library().pad_site(cell);
    if (site.empty()) continue;
    const std::string port = routed.port_at_pad(cell);
    const auto planned = unseen.find(site);
    if (planned != unseen.end() && port == planned->second->signal) {
      unseen.erase(planned);
    } else {
      faults.push_back(fmt::format("{} is at {}", port.empty() ? cell.name : port, site));
    }
  }
  for (const auto& [site, pin] : unseen)
    faults.push_back(fmt::format("{} is not on pin {}", pin->signal, pin->site));
  if (faults.empty()) return;
  fail({design.config.file, "", Code::wrong_pads,
        "the routed design's pads are not those of the constraints: " +
            printable(join(faults, "; ")),
        "no bitstream was written; remove any I/O cell or placement attribute from your source"});
}

}  // namespace tfpgen::flow
