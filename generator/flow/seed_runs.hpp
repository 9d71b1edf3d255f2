#pragma once

#include <map>
#include <span>
#include <string>

#include "flow/output_folder.hpp"
#include "plan/design.hpp"
#include "support/background.hpp"

namespace tfpgen::flow {

// Runs the placer, for the seed whose turn it is and ahead of time for others. Either way, a seed's
// files are those that it would have made alone.
class SeedRuns {
 public:
  // A run leaves this in the work folder, beside the recipe's routed files.
  static constexpr const char* delays = "routed.sdf";

  SeedRuns(const plan::Design& design, const OutputFolder& folder);
  ~SeedRuns();
  SeedRuns(const SeedRuns&) = delete;
  SeedRuns& operator=(const SeedRuns&) = delete;

  // For the runs to come. The path lacks its extension.
  void use_constraints(std::string path);

  // Starts as many of these as there are cores to spare.
  void look_ahead(std::span<const int> seeds);

  // Returns the placer's report.
  std::string finish(int seed);

 private:
  std::string run(int seed, const std::string& place) const;
  void drop_runs_ahead();

  const plan::Design& design_;
  const OutputFolder& folder_;
  std::string constraints_;
  std::map<int, Background<std::string>> ahead_;
};

}  // namespace tfpgen::flow
