#include "flow/build.hpp"

#include <fmt/core.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "emit/recipe.hpp"
#include "flow/timing.hpp"
#include "flow/user_copies.hpp"
#include "support/hash.hpp"
#include "support/text.hpp"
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

std::vector<std::string> tools_of(const emit::Recipe& recipe) {
  return {"yosys", recipe.toolchain.placer, recipe.toolchain.packer};
}

// Runs a tool in the output folder and returns the file that it makes.
std::string run_tool(const OutputFolder& folder, const std::string& stage, const std::string& tool,
                     std::vector<std::string> arguments, const std::string& product) {
  const fs::path log = folder.work_path(tool + ".log");
  fs::remove(folder.path() / product);
  arguments.insert(arguments.begin(), require_tool(tool));
  try {
    const OnInterrupt remove_partial([&] { fs::remove(folder.path() / product); });
    run_stage(stage, {arguments, folder.path()}, log);
  } catch (const Failure&) {
    fs::remove(folder.path() / product);
    throw;
  }
  auto content = read_file_if_present(folder.path() / product).value_or("");
  if (content.empty()) {
    fail({"", "", "tool-failed", fmt::format("{} failed: {} wrote no {}", stage, tool, product),
          "the whole log is " + printable(log.string())},
         ExitCode::tool_failed);
  }
  return content;
}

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
  for (const auto& tool : tools_of(recipe)) report["tools"][tool] = tool_version(tool);
  return report;
}

json build_anew(const plan::Design& design, OutputFolder& folder, const BuildOptions& options) {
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

}  // namespace

void require_build_tools(const plan::Design& design) {
  for (const auto& tool : tools_of(emit::Recipe(design))) require_tool(tool);
}

fs::path synthesize(const plan::Design& design, OutputFolder& folder, const Progress& progress) {
  const emit::Recipe recipe(design);
  progress("Synthesizing");
  fs::remove(folder.work_path("yosys.log"));
  try {
    run_tool(folder, "synthesis", "yosys", recipe.synthesize, recipe.netlist);
  } catch (const Failure&) {
    fail_if_users_fault(design, folder.work_path("yosys.log"));
    throw;
  }
  return folder.path() / recipe.netlist;
}

json build(const plan::Design& design, OutputFolder& folder, const BuildOptions& options) {
  const emit::Recipe recipe(design);
  std::vector<std::string> inputs{options.design_hash,
                                  options.seed ? std::to_string(*options.seed) : ""};
  for (const auto& tool : tools_of(recipe)) inputs.push_back(tool_identity(tool));
  const std::string key = hash_of_all(inputs);

  const auto record = folder.record("build");
  if (record && record->value("key", "") == key && record->contains("report") &&
      record->at("report").value("timing_met", false) && folder.has_product(recipe.bitstream)) {
    options.progress("The bitstream is up to date");
    return record->at("report");
  }

  folder.remove_record("build");
  folder.remove_product(recipe.bitstream);
  try {
    json report = build_anew(design, folder, options);
    folder.put_record("build", {{"key", key}, {"report", report}});
    return report;
  } catch (const json::exception& error) {
    fail({"", "", "tool-failed", fmt::format("cannot read a tool's result: {}", error.what()),
          "the logs are in " + printable(folder.work_path().string())},
         ExitCode::tool_failed);
  }
}

}  // namespace tfpgen::flow
