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
  [[nodiscard]] const std::string& design_hash() const { return design_hash_; }

  void require_board(const std::string& command) const;

  // Writes the design, once it is sure that `products` could be written too. From here on the
  // reports follow every change of the folder. Returns whether a file of the design changed.
  bool generate(std::vector<std::string> products);

  // In place of generate(), to report on the Verilog that is in `given`. Returns whether that and
  // the output folder both hold just what generate() would write.
  bool attach(const fs::path& given);

  // Prints the closing summary.
  void conclude();

 private:
  void keep_reports();

  Diagnostics diagnostics_;
  plan::Design design_;
  std::vector<File> files_;
  std::string design_hash_;
  flow::OutputFolder folder_;
  Progress progress_;
  bool quiet_;
  bool holds_design_ = true;
};

}  // namespace tfpgen::cli
