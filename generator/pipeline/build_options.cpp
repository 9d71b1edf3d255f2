// The simulations that a build runs on its netlist. They are here since flow knows no checker.
#include "pipeline/build_options.hpp"

#include <nlohmann/json.hpp>

#include "check/clock_meter.hpp"
#include "flow/gates.hpp"

namespace tfpgen::pipeline {
namespace {

check::Options netlist_options(Project& project, File gates) {
  return {.design_folder = project.folder().path(),
          .log_folder = project.folder().work_path(),
          .level = check::Level::netlist,
          .gates = std::move(gates)};
}

std::optional<std::string> compare_netlist(Project& project) {
  project.progress()("Comparing the netlist with the RTL");
  auto options =
      netlist_options(project, flow::synthesized_gates(project.design(), project.folder()));
  options.rtl_frames = {{"frame.png", read_file(project.folder().path() / "frame.png")}};
  if (project.folder().has_product(check::audio_file)) {
    options.rtl_frames.push_back(
        {check::audio_file, read_file(project.folder().path() / check::audio_file)});
  }
  const auto mismatch = check::run_check(project.design(), options).mismatch;
  if (!mismatch) return std::nullopt;
  return *mismatch +
         "  note: this is the synthesized netlist, which a board would run; the RTL passed\n"
         "  help: beside any warning above, look for an x, a read beyond a memory's end, a "
         "blocking assignment that another block reads, code that only one tool sees, or a "
         "register that is read before its asynchronous set; `tfpgen check --level netlist` writes "
         "the netlist's frame.png\n";
}

flow::Waveforms measure_clocks(Project& project, std::vector<std::string> nets,
                               const flow::Netlist& netlist) {
  const std::string port = "tfpgen_metered_clocks";
  const plan::Design& design = project.design();
  const fs::path& folder = project.folder().path();
  project.progress()("Measuring the rates of your divided clocks");
  nets.resize(std::min<std::size_t>(nets.size(), 32));  // the widest pin; the rest keep their bound
  auto whole = nlohmann::json::parse(read_file(folder / design.recipe->netlist));
  auto& added = whole["modules"][design.module("top")]["ports"][port];
  added["direction"] = "output";
  for (const auto& net : nets) added["bits"].push_back(netlist.net(net));
  const std::string metered = plan::work_folder + "/metered.json";
  write_file(folder / metered, whole.dump());

  flow::Waveforms waveforms;
  const auto gates = flow::gates_of_json(design, project.folder(), metered);
  const auto seen = check::measure_clocks(design, netlist_options(project, gates), port,
                                          static_cast<int>(nets.size()));
  for (std::size_t index = 0; index < nets.size(); ++index) {
    if (const auto& clock = seen[index])
      waveforms[nets[index]] = {clock->period, clock->high, clock->low};
  }
  return waveforms;
}

}  // namespace

flow::BuildOptions build_options(Project& project, std::optional<int> seed, bool checked) {
  return {project.design_hash(),
          seed,
          project.progress(),
          checked,
          [&project] { return compare_netlist(project); },
          [&project](const auto& nets, const auto& netlist) {
            // With no simulation, each clock keeps the fastest rate that it could have.
            try {
              return measure_clocks(project, nets, netlist);
            } catch (const Failure&) {
              return flow::Waveforms{};
            }
          }};
}

}  // namespace tfpgen::pipeline
