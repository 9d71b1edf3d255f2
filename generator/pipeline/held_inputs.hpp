#pragma once

#include <list>

#include "check/check.hpp"
#include "flow/output_folder.hpp"

namespace tfpgen::pipeline {

// A check's input files may be among those that the run is about to replace.
class HeldInputs {
 public:
  // Points `options` at copies of those that are the folder's.
  void hold(flow::OutputFolder& folder, check::Options& options);

 private:
  std::list<TemporaryFolder> copies_;
};

}  // namespace tfpgen::pipeline
