#pragma once

#include "pipeline/draft.hpp"
#include "pipeline/guess/guess.hpp"

namespace tfpgen::pipeline {

// A guessed config's design, in a folder of its own for as long as this lives.
class Trial {
 public:
  Trial(const Guess& guess, const nlohmann::ordered_json& config, Listener& listener);

  [[nodiscard]] const plan::Design& design() const { return draft_.design; }
  [[nodiscard]] check::Options options() const {
    return {.design_folder = folder_.path(), .log_folder = folder_.path()};
  }

 private:
  Listener silent_;
  Draft draft_;
  TemporaryFolder folder_;
};

}  // namespace tfpgen::pipeline
