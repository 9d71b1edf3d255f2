#include "flow/seed_runs.hpp"

#include <algorithm>

#include "flow/run_tool.hpp"
#include "plan/recipe.hpp"

namespace tfpgen::flow {
namespace {

const std::string timing_report = "timing.json";
const std::string ahead_folder = plan::work_folder + "/seeds";

std::string folder_of_seed(int seed) { return ahead_folder + "/" + std::to_string(seed); }

}  // namespace

SeedRuns::SeedRuns(const plan::Design& design, const OutputFolder& folder)
    : design_(design), folder_(folder), constraints_(design.config.name) {
  drop_runs_ahead();  // of a build that was interrupted
}

SeedRuns::~SeedRuns() { drop_runs_ahead(); }

void SeedRuns::use_constraints(std::string path) {
  drop_runs_ahead();
  constraints_ = std::move(path);
}

void SeedRuns::look_ahead(std::span<const int> seeds) {
  const std::size_t spare = usable_cores() - 1;
  for (const int seed : seeds.first(std::min(spare, seeds.size()))) {
    fs::create_directories(folder_.path() / folder_of_seed(seed));
    ahead_.try_emplace(seed, [this, seed] { return run(seed, folder_of_seed(seed)); });
  }
}

std::string SeedRuns::finish(int seed) {
  if (auto early = ahead_.extract(seed)) {
    try {
      std::string text = early.mapped().get();
      for (const auto& file : fs::directory_iterator(folder_.path() / folder_of_seed(seed)))
        fs::rename(file, folder_.work_path(file.path().filename().string()));
      return text;
    } catch (const Failure&) {
      // It may have lacked memory beside the others. If not, it fails again, with its log in place.
    }
  }
  return run(seed, plan::work_folder);
}

std::string SeedRuns::run(int seed, const std::string& place) const {
  const plan::Recipe& recipe = *design_.recipe;
  const auto in_place = [&](const fs::path& file) { return (place / file.filename()).string(); };
  const family::PlacerFiles files{recipe.to_place, constraints_, in_place(recipe.routed_netlist),
                                  in_place(recipe.routed)};
  const auto arguments = family::followed_by(
      recipe.toolchain->place(*design_.config.board, files, design_.pixel_clock()),
      {"--seed", std::to_string(seed), "--report", in_place(timing_report), "--sdf",
       in_place(delays), "--timing-allow-fail"});
  return run_tool(folder_, "place and route", recipe.toolchain->placer, arguments,
                  in_place(timing_report));
}

void SeedRuns::drop_runs_ahead() {
  ahead_.clear();
  std::error_code ignored;
  fs::remove_all(folder_.path() / ahead_folder, ignored);
}

}  // namespace tfpgen::flow
