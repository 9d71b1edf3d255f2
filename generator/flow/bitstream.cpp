#include "flow/bitstream.hpp"

#include <fmt/core.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "emit/recipe.hpp"
#include "flow/run_tool.hpp"
#include "flow/synthesis.hpp"
#include "flow/timing.hpp"
#include "support/tools.hpp"

namespace tfpgen::flow {
namespace {

using nlohmann::json;

// Seeds move a result by a tenth or so; a design that is further off is not worth the whole list.
constexpr double hopeless_margin = 0.7;
constexpr std::size_t seeds_before_giving_up = 2;

struct Attempt {
  int seed = 0;
  Timing timing;
  json utilization;
};

Attempt place(const plan::Design& design, const OutputFolder& folder, const Netlist& netlist,
              int seed) {
  const emit::Recipe recipe(design);
  const std::string report_path = emit::work_folder + "/timing.json";
  auto arguments = recipe.place;
  arguments.insert(arguments.end(), {"--seed", std::to_string(seed), "--report", report_path,
                                     "--timing-allow-fail"});
  const json report = json::parse(
      run_tool(folder, "place and route", recipe.toolchain.placer, arguments, report_path));
  return {seed, grade(design, netlist, report), report.at("utilization")};
}

// The first attempt that meets timing, or else the best.
Attempt place_until_met(const plan::Design& design, OutputFolder& folder,
                        const std::vector<int>& seeds, const Progress& progress) {
  const Netlist netlist(read_file(synthesize(design, folder, progress)), design.module("top"));
  std::optional<Attempt> best;
  for (std::size_t tried = 0; tried < seeds.size(); ++tried) {
    if (tried >= seeds_before_giving_up && best->timing.margin < hopeless_margin) break;
    progress(fmt::format("Placing and routing, seed {}", seeds[tried]));
    Attempt attempt = place(design, folder, netlist, seeds[tried]);
    if (attempt.timing.met()) return attempt;
    if (!best || attempt.timing.margin > best->timing.margin) best = std::move(attempt);
  }
  return *best;
}

double rounded(double value) { return std::round(value * 1e4) / 1e4; }

json report_of(const plan::Design& design, const Attempt& attempt) {
  const emit::Recipe recipe(design);
  const Timing& timing = attempt.timing;
  json report{{"timing_met", timing.met()},     {"seed", attempt.seed},
              {"clocks", json::array()},        {"ungraded_clocks", timing.ungraded_clocks},
              {"timing_misses", timing.misses}, {"resources", json::object()}};
  for (const auto& clock : timing.clocks) {
    report["clocks"].push_back(
        {{"name", clock.name},
         {"target_mhz", rounded(clock.target_mhz)},
         {"achieved_mhz", rounded(clock.achieved_mhz)},
         {"slack_ns", rounded(1e3 / clock.target_mhz - 1e3 / clock.achieved_mhz)}});
  }
  if (timing.crossing_ns) {
    report["crossing"] = {{"delay_ns", rounded(*timing.crossing_ns)},
                          {"window_ns", rounded(design.crossing_window_ns())}};
  }
  for (const auto& [theirs, ours] : recipe.toolchain.resources) {
    if (attempt.utilization.contains(theirs))
      report["resources"][ours] = attempt.utilization[theirs];
  }
  for (const auto& tool : build_tools(design)) report["tools"][tool] = tool_version(tool);
  return report;
}

}  // namespace

std::vector<std::string> build_tools(const plan::Design& design) {
  const emit::Recipe recipe(design);
  return {"yosys", recipe.toolchain.placer, recipe.toolchain.packer};
}

json make_bitstream(const plan::Design& design, OutputFolder& folder, const BuildOptions& options) {
  const emit::Recipe recipe(design);
  const auto seeds = options.seed ? std::vector{*options.seed} : recipe.seeds;
  // Until timing is met, the generated Makefile must not find a routed design to pack.
  const auto remove_routed = [&] { fs::remove(folder.path() / recipe.routed); };
  const OnInterrupt on_interrupt(remove_routed);
  const Attempt attempt = place_until_met(design, folder, seeds, options.progress);
  json report = report_of(design, attempt);
  if (!attempt.timing.met()) {
    remove_routed();
    return report;
  }
  options.progress("Packing the bitstream");
  folder.put_product({recipe.bitstream, run_tool(folder, "packing", recipe.toolchain.packer,
                                                 recipe.pack, recipe.packed)});
  report["bitstream"] = recipe.bitstream;
  return report;
}

}  // namespace tfpgen::flow
