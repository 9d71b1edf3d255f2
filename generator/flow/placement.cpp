#include "flow/placement.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <future>

#include "emit/constraints.hpp"
#include "flow/bus_verdict.hpp"
#include "flow/complaints.hpp"
#include "flow/seed_runs.hpp"
#include "plan/recipe.hpp"
#include "support/text.hpp"

namespace tfpgen::flow {
namespace {

// Seeds move a result by a tenth or so; a design that is further off is not worth the whole list.
constexpr double hopeless_margin = 0.7;
constexpr std::size_t seeds_before_giving_up = 2;

constexpr std::chrono::seconds progress_period{10};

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
        options_(options),
        runs_(design, folder) {}

  void look_ahead(std::span<const int> seeds) { runs_.look_ahead(seeds); }

  // Only a routed design shows which clocks its fabric makes. If one of them fails at the rate that
  // was assumed for it, the seed is tried again with its true one.
  Placement place(int seed) {
    const std::string remark = recipe_.toolchain->placing_remark(*design_.config.board);
    options_.progress(
        fmt::format("Placing and routing, seed {}{}", seed, remark.empty() ? "" : "; " + remark));
    route(seed);
    Timing timing = graded();
    if (!has_true_rates_ && learn_rates(timing)) {
      options_.progress("Placing and routing again, with the rates of your divided clocks");
      route(seed);
      timing = graded();
    }
    if (timing.met()) add_logged_failures(timing);
    add_route_findings(timing);
    const auto windows = design_.bus ? bus_windows(design_, *delays_) : std::vector<PinWindow>{};
    if (design_.bus && design_.bus->feeds_chip) {
      const nlohmann::json window = bus_verdict(*design_.bus, windows).front();
      if (!window.at("met")) timing.add_near_miss(window.at("shortfall"));
    }
    return {seed, timing, report_.at("utilization"), windows};
  }

  // Whether the placer has just failed in a way that another seed may not.
  [[nodiscard]] bool was_unlucky() const {
    const std::string text = read_file_if_present(log()).value_or("");
    return std::ranges::any_of(recipe_.toolchain->seed_errors, [&](const std::string& error) {
      return text.find(error) != std::string::npos;
    });
  }

 private:
  [[nodiscard]] fs::path log() const {
    return folder_.work_path(recipe_.toolchain->placer.name + ".log");
  }

  // The placer says nothing while it works.
  [[nodiscard]] std::string run_with_progress(int seed) {
    auto running = std::async(std::launch::async, [&] { return runs_.finish(seed); });
    for (auto waited = progress_period;
         running.wait_for(progress_period) != std::future_status::ready; waited += progress_period)
      options_.progress(fmt::format("Still placing and routing, after {} s", waited.count()));
    return running.get();
  }

  void add_route_findings(Timing& timing) const {
    for (const auto& [text, help] : recipe_.toolchain->route_findings(
             read_file(folder_.path() / recipe_.routed_netlist), read_file(log()))) {
      if (help.empty()) {
        timing.add_near_miss(text);
      } else {
        timing.warnings.push_back({design_.config.board->file, "/tmds", Code::lane_skew, text, help,
                                   "", Severity::warning});
      }
    }
  }

  void route(int seed) {
    const fs::path delays = folder_.work_path(SeedRuns::delays);
    for (const auto& old : {delays, folder_.path() / recipe_.routed_netlist}) fs::remove(old);
    try {
      report_ = nlohmann::json::parse(run_with_progress(seed));
    } catch (const Failure&) {
      if (!was_unlucky()) fail_if_placer_blames_input(design_, &synthesized_, log());
      throw;
    }
    delays_.reset();
    routed_.emplace(synthesized_.netlist.library(),
                    read_file_if_present(folder_.path() / recipe_.routed_netlist).value_or(""));
    require_planned_pads(design_, sites_, *routed_);
    const auto& board = *design_.config.board;
    delays_.emplace(*routed_, read_file_if_present(delays).value_or(""),
                    family::family_of(board).true_setups(board));
    if (delays_->in_order().size() != delays_->pins().size()) fail_for_loop(design_, synthesized_);
  }

  [[nodiscard]] Timing graded() const {
    return grade(design_, synthesized_.netlist, *delays_, report_, measured_);
  }

  // Its JSON report leaves out hold times. Estimates from before routing are "Info".
  void add_logged_failures(Timing& timing) const {
    for (const auto& line : split(read_file(log()), '\n')) {
      const bool failed = line.starts_with("Warning: ") &&
                          (line.find("FAIL at") != std::string::npos ||
                           line.find("Hold/min time violation") != std::string::npos);
      if (!failed) continue;
      timing.add_near_miss("nextpnr says: " + printable(line.substr(line.find(' ') + 1)));
    }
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
      if (clock.net.find_first_of("\"#;{}") != std::string::npos) continue;
      told.clocks.push_back(
          {clock.net, clock.net, Frequency::from_mhz(std::max(clock.mhz, slowest_constraint_mhz))});
    }
    const std::string own_constraints = plan::work_folder + "/with-clocks";
    runs_.use_constraints(own_constraints);
    for (const File& file : emit::pin_constraints(told, own_constraints)) {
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
  SeedRuns runs_;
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
    if (tried >= seeds_before_giving_up && best && best->timing.margin < hopeless_margin) break;
    if (best && !is_wanted()) break;
    // The first seed nearly always meets timing, and has the comparison of the netlist beside it.
    if (tried > 0) placer.look_ahead(std::span(seeds).subspan(tried + 1));
    try {
      Placement attempt = placer.place(seeds[tried]);
      if (attempt.timing.met()) return attempt;
      if (!best || attempt.timing.margin > best->timing.margin) best = std::move(attempt);
    } catch (const Failure&) {
      if (!placer.was_unlucky() || (!best && tried + 1 == seeds.size())) throw;
    }
  }
  return *best;
}

}  // namespace tfpgen::flow
