#include "pipeline/held_inputs.hpp"

namespace tfpgen::pipeline {

void HeldInputs::hold(flow::OutputFolder& folder, check::Options& options) {
  for (auto* input : {&options.image, &options.i2c_script}) {
    if (!*input || !folder.spare(**input)) continue;
    const fs::path copy = copies_.emplace_back().path() / (*input)->filename();
    write_file(copy, read_file(**input));
    *input = copy;
  }
}

}  // namespace tfpgen::pipeline
