#pragma once

#include <future>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "plan/design.hpp"
#include "regress/case.hpp"

namespace tfpgen::regress {

// Runs `verilator --lint-only -Wall`, once for each distinct text. Threads may share it.
class Linter {
 public:
  // Fails if there is no Verilator.
  Linter();

  // Lints the outermost module that has none of the user's Verilog in it.
  std::optional<Fault> lint(const plan::Design& design, const std::vector<File>& files);

 private:
  std::string program_;
  std::mutex mutex_;
  std::map<std::string, std::shared_future<std::optional<Fault>>> verdicts_;
};

}  // namespace tfpgen::regress
