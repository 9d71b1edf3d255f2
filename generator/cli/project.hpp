#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "cli/commands.hpp"
#include "flow/output_folder.hpp"
#include "plan/design.hpp"

namespace tfpgen::cli {

// A config, its design and its output folder, for the length of one command.
class Project {
 public:
  // Prints warnings and fails on bad input. Writes nothing.
  explicit Project(const DesignRequest& request);
  ~Project();

  [[nodiscard]] const plan::Design& design() const { return design_; }
  [[nodiscard]] flow::OutputFolder& folder() { return folder_; }
  [[nodiscard]] const Progress& progress() const { return progress_; }
  [[nodiscard]] std::string design_hash() const;

  void require_board(const std::string& command) const;

  // Writes the design, once it is sure that `products` could be written too.
  void generate(std::vector<std::string> products);

  // Writes the reports and prints the closing summary.
  void conclude();

 private:
  Diagnostics diagnostics_;
  plan::Design design_;
  std::vector<File> files_;
  flow::OutputFolder folder_;
  Progress progress_;
  bool quiet_;
};

}  // namespace tfpgen::cli
