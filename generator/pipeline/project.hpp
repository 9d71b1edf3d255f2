#pragma once

#include <string>
#include <vector>

#include "flow/output_folder.hpp"
#include "pipeline/draft.hpp"
#include "pipeline/steps.hpp"

namespace tfpgen::pipeline {

// A config, its design and its output folder, for the length of one run.
class Project {
 public:
  // Fails on bad input. Writes nothing.
  Project(const Paths& paths, Listener& listener);
  ~Project();

  [[nodiscard]] const plan::Design& design() const { return draft_.design; }
  [[nodiscard]] flow::OutputFolder& folder() { return folder_; }
  [[nodiscard]] Listener& listener() const { return listener_; }
  [[nodiscard]] const Progress& progress() const { return progress_; }
  [[nodiscard]] const std::string& design_hash() const { return design_hash_; }

  void require_board(const std::string& command) const;

  // Writes the design, once it is sure that `products` could be written too. From here on the
  // reports follow every change of the folder. Returns whether a file of the design changed.
  bool generate(std::vector<std::string> products);

  // In place of generate(), to report on the Verilog that is in `given`. Returns whether that and
  // the output folder both hold just what generate() would write.
  bool attach(const fs::path& given);

  // Gives a warning for each check that the design has failed.
  void warn_of_failures();

  // Gives the closing summary.
  void conclude();

 private:
  void keep_reports();

  Listener& listener_;
  Diagnostics diagnostics_;
  Draft draft_;
  std::string design_hash_;
  flow::OutputFolder folder_;
  Progress progress_;
  bool holds_design_ = true;
};

}  // namespace tfpgen::pipeline
