#include "flow/placement.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "emit/constraints.hpp"
#include "flow/complaints.hpp"
#include "flow/run_tool.hpp"
#include "plan/recipe.hpp"
#include "support/text.hpp"

namespace tfpgen::flow {
namespace {

// Seeds move a result by a tenth or so; a design that is further off is not worth the whole list.
constexpr double hopeless_margin = 0.7;
constexpr std::size_t seeds_before_giving_up = 2;

constexpr double slowest_constraint_mhz = 0.01;  // nextpnr's periods are 32 bits of picoseconds

class Placer {
 public:
  Placer(const plan::Design& design, const OutputFolder& folder, const Synthesized& synthesized,
         const PadSites& sites, const BuildOptions& options)
      : design_(design),
        recipe_(*design.recipe),
        folder_(folder),
        synthesized_(synthesized),
        sites_(sites),
        options_(options) {}

  // Only a routed design shows which clocks its fabric makes. If one of them fails at the rate that
  // was assumed for it, the seed is tried again with its true one.
  Placement place(int seed) {
    options_.progress(fmt::format("Placing and routing, seed {}", seed));
    route(seed);
    Timing timing = graded();
    if (!has_true_rates_ && learn_rates(timing)) {
      options_.progress("Placing and routing again, with the rates of your divided clocks");
      route(seed);
      timing = graded();
    }
    if (timing.met()) add_logged_failures(timing);
    return {seed, timing, report_.at("utilization"),
            design_.bus ? bus_windows(design_, *delays_) : std::vector<PinWindow>{}};
  }

 private:
  void route(int seed) {
    const Tool& placer = recipe_.toolchain->placer;
    const std::string report = plan::work_folder + "/timing.json";
    const std::string delays = plan::work_folder + "/routed.sdf";
    auto arguments = has_true_rates_ ? with_true_rates() : recipe_.place;
    arguments.insert(arguments.end(), {"--seed", std::to_string(seed), "--report", report, "--sdf",
                                       delays, "--timing-allow-fail"});
    for (const auto& old : {delays, recipe_.routed_netlist}) fs::remove(folder_.path() / old);
    try {
      report_ =
          nlohmann::json::parse(run_tool(folder_, "place and route", placer, arguments, report));
    } catch (const Failure&) {
      fail_if_placer_blames_input(design_, &synthesized_, folder_.work_path(placer.name + ".log"));
      throw;
    }
    delays_.reset();
    routed_.emplace(synthesized_.netlist.library(),
                    read_file_if_present(folder_.path() / recipe_.routed_netlist).value_or(""));
    require_planned_pads(design_, sites_, *routed_);
    delays_.emplace(*routed_, read_file_if_present(folder_.path() / delays).value_or(""));
    if (delays_->in_order().size() != delays_->pins().size()) fail_for_loop(design_, synthesized_);
  }

  [[nodiscard]] Timing graded() const {
    return grade(design_, synthesized_.netlist, *delays_, report_, measured_);
  }

  // Its JSON report leaves out hold times. Estimates from before routing are "Info".
  void add_logged_failures(Timing& timing) const {
    for (const auto& line :
         split(read_file(folder_.work_path(recipe_.toolchain->placer.name + ".log")), '\n')) {
      const bool failed = line.starts_with("Warning: ") &&
                          (line.find("FAIL at") != std::string::npos ||
                           line.find("Hold/min time violation") != std::string::npos);
      if (!failed) continue;
      timing.misses.push_back("nextpnr says: " + printable(line.substr(line.find(' ') + 1)));
      timing.margin = std::min(timing.margin, near_miss);
    }
  }

  [[nodiscard]] family::Arguments with_true_rates() const {
    return recipe_.toolchain->place(
        *design_.config.board,
        {recipe_.netlist, own_constraints_, recipe_.routed_netlist, recipe_.routed},
        design_.pixel_clock());
  }

  // True if nextpnr should be told of them.
  bool learn_rates(Timing& timing) {
    std::vector<std::string> too_slow;
    for (const auto& clock : timing.fabric_clocks) {
      if (clock.is_too_slow) too_slow.push_back(clock.net);
    }
    if (!too_slow.empty() && !has_measured_ && options_.measure_clocks) {
      measured_ = options_.measure_clocks(too_slow, synthesized_.netlist);
      has_measured_ = true;
      timing = graded();
    }
    if (std::ranges::none_of(timing.fabric_clocks, &FabricClock::fails_in_placer)) return false;
    plan::Design told = design_;
    for (const auto& clock : timing.fabric_clocks) {
      if (clock.net.find_first_of("\"#;") != std::string::npos) continue;
      told.clocks.push_back(
          {clock.net, clock.net, Frequency::from_mhz(std::max(clock.mhz, slowest_constraint_mhz))});
    }
    for (const File& file : emit::pin_constraints(told, own_constraints_)) {
      write_file(folder_.path() / file.path, file.content);
    }
    return has_true_rates_ = true;
  }

  const plan::Design& design_;
  const plan::Recipe& recipe_;
  const OutputFolder& folder_;
  const Synthesized& synthesized_;
  const PadSites& sites_;
  const BuildOptions& options_;
  const std::string own_constraints_ = plan::work_folder + "/with-clocks";
  nlohmann::json report_;
  std::optional<Netlist> routed_;
  std::optional<Delays> delays_;
  Waveforms measured_;
  bool has_measured_ = false;
  bool has_true_rates_ = false;
};

}  // namespace

Placement place_until_met(const plan::Design& design, const OutputFolder& folder,
                          const Synthesized& synthesized, const PadSites& sites,
                          const BuildOptions& options, const std::function<bool()>& is_wanted) {
  const auto seeds = options.seed ? std::vector{*options.seed} : design.recipe->seeds;
  Placer placer(design, folder, synthesized, sites, options);
  std::optional<Placement> best;
  for (std::size_t tried = 0; tried < seeds.size(); ++tried) {
    if (tried >= seeds_before_giving_up && best->timing.margin < hopeless_margin) break;
    if (best && !is_wanted()) break;
    Placement attempt = placer.place(seeds[tried]);
    if (attempt.timing.met()) return attempt;
    if (!best || attempt.timing.margin > best->timing.margin) best = std::move(attempt);
  }
  return *best;
}

}  // namespace tfpgen::flow
