#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "check/check.hpp"
#include "plan/design.hpp"
#include "support/diagnostic.hpp"

namespace tfpgen::pipeline {

// What an output folder holds at the end of a run.
struct Summary {
  const plan::Design& design;
  const nlohmann::json& report;
  fs::path folder;
  std::vector<std::string> products;
};

// Hears what a run has to say, in order. As it stands, it ignores everything.
class Listener {
 public:
  virtual ~Listener() = default;

  // A long step starts. A build may call this from two threads at once.
  virtual void on_progress(std::string_view /*step*/) {}

  // Finished text, in whole lines.
  virtual void on_warnings(std::string_view /*text*/) {}

  // What `init --from` made of a design.
  virtual void on_guesses(const std::vector<chip::Fact>& /*guesses*/) {}

  // What one line of the user's I2C script read.
  virtual void on_i2c_read(std::string_view /*line*/) {}

  // The run has its verdict. A mismatch or a missed timing is thrown after this.
  virtual void on_summary(const Summary& /*summary*/) {}
  virtual void on_link_summary(const check::Result& /*result*/, const fs::path& /*folder*/) {}

  // The board is about to be loaded. `effect` says which of its memories is written.
  virtual void on_loading(std::string_view /*effect*/) {}
};

// Passes on the warnings, or fails with everything if there is an error. Leaves `diagnostics`
// empty.
void flush(Diagnostics& diagnostics, Listener& listener);

}  // namespace tfpgen::pipeline
