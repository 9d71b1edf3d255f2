#include "flow/bitstream.hpp"

#include <cmath>
#include <future>

#include "flow/bus_verdict.hpp"
#include "flow/complaints.hpp"
#include "flow/placement.hpp"
#include "flow/run_tool.hpp"
#include "plan/recipe.hpp"
#include "support/tools.hpp"

namespace tfpgen::flow {
namespace {

using nlohmann::json;

double rounded(double value) { return std::round(value * 1e4) / 1e4; }

json report_of(const plan::Design& design, const Placement& placement) {
  const Timing& timing = placement.timing;
  json report{{"timing_met", timing.met()},
              {"seed", placement.seed},
              {"clocks", json::array()},
              {"ungraded_clocks", timing.ungraded_clocks},
              {"related_crossings", json::array()},
              {"ungraded_paths", timing.ungraded_paths},
              {"timing_misses", timing.misses},
              {"resources", json::object()},
              {"warnings", json::array()}};
  for (const auto& clock : timing.clocks) {
    report["clocks"].push_back(
        {{"name", clock.name},
         {"target_mhz", rounded(clock.target_mhz)},
         {"achieved_mhz", rounded(clock.achieved_mhz)},
         {"slack_ns", rounded(1e3 / clock.target_mhz - 1e3 / clock.achieved_mhz)}});
  }
  if (timing.crossing) {
    report["crossing"] = {{"name", timing.crossing->name},
                          {"delay_ns", rounded(timing.crossing->delay_ns)},
                          {"window_ns", rounded(timing.crossing->window_ns)}};
  }
  for (const auto& crossing : timing.related) {
    report["related_crossings"].push_back({{"from", crossing.from},
                                           {"to", crossing.to},
                                           {"delay_ns", rounded(crossing.delay_ns)},
                                           {"window_ns", rounded(crossing.window_ns)}});
  }
  if (design.bus) report.update(bus_verdict(*design.bus, placement.bus));
  const plan::Recipe& recipe = *design.recipe;
  for (const auto& [theirs, ours] : recipe.toolchain->resources) {
    if (placement.utilization.contains(theirs))
      report["resources"][ours] = placement.utilization[theirs];
  }
  for (const auto& tool : recipe.tools) report["tools"][tool.name] = tool_version(tool);
  return report;
}

// A fault that Yosys warned of is the user's to mend, and so bad input.
[[noreturn]] void fail_for_difference(const plan::Design& design, const OutputFolder& folder,
                                      const std::vector<Finding>& findings,
                                      const std::string& difference) {
  using enum Finding::Kind;
  std::string text = errors_of(design, findings, {drivers, loop, latch, undriven});
  const ExitCode code = text.empty() ? ExitCode::mismatch : ExitCode::bad_input;
  auto others = findings;
  std::erase_if(others, [](const Finding& finding) { return finding.kind != other; });
  for (const auto& warning : brief_warnings(design, others, folder.work_path("yosys.log")))
    text += to_text(warning);
  throw Failure(code, text + difference);
}

}  // namespace

// Each tool uses one core, so the checks run beside them.
json make_bitstream(const plan::Design& design, OutputFolder& folder, const BuildOptions& options) {
  const plan::Recipe& recipe = *design.recipe;
  // Until every check has passed, the generated Makefile must not find a routed design to pack.
  const auto remove_routed = [&] {
    for (const auto& file : {recipe.routed, recipe.packed}) fs::remove(folder.path() / file);
  };
  const OnInterrupt on_interrupt(remove_routed);
  try {
    auto locating = std::async(std::launch::async, [&] { return locate_pads(design, folder); });
    const Synthesized synthesized = options.synthesis != nullptr
                                        ? options.synthesis->get()
                                        : synthesize(design, folder, options.progress);
    const PadSites sites = locating.get();
    require_enough_plls(design, synthesized.netlist);

    const bool compares = options.checked && design.user;
    const std::shared_future difference = std::async(
        std::launch::async, [&] { return compares ? options.compare_netlist() : std::nullopt; });
    anchor_to_pads(design, folder, sites);
    BuildOptions placing = options;
    if (options.measure_clocks) {
      placing.measure_clocks = [&](const auto& nets, const auto& netlist) {
        return difference.get() ? Waveforms{} : options.measure_clocks(nets, netlist);
      };
    }
    const Placement placement = place_until_met(design, folder, synthesized, sites, placing, [&] {
      return difference.wait_for(std::chrono::seconds(0)) != std::future_status::ready ||
             !difference.get();
    });
    std::string packed;
    if (placement.timing.met()) {
      options.progress("Packing the bitstream");
      packed = run_tool(folder, "packing", recipe.toolchain->packer, recipe.pack, recipe.packed);
    }
    if (difference.get())
      fail_for_difference(design, folder, synthesized.findings, *difference.get());

    json report = report_of(design, placement);
    if (design.user) report["netlist_compared"] = compares;
    for (const auto& warnings :
         {brief_warnings(design, synthesized.findings, folder.work_path("yosys.log")),
          placement.timing.warnings}) {
      for (const auto& warning : warnings) report["warnings"].push_back(to_text(warning));
    }
    if (!placement.timing.met()) {
      remove_routed();
      return report;
    }
    folder.put_product({recipe.bitstream, packed});
    report["bitstream"] = recipe.bitstream;
    return report;
  } catch (...) {
    remove_routed();
    throw;
  }
}

}  // namespace tfpgen::flow
