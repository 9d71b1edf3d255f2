// Holds the bus against the reference, step by step, and words the first difference.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "model/receiver/levels.hpp"

namespace tfpgen::model::rx {

// "frame 1, line 3, pixel 17"
std::string to_text(const Expected& step);

// The first of these pins, as the ports name it.
std::string signal_name(Levels pins);

class BusJudge {
 public:
  // `visible`: the pins that the module has.
  explicit BusJudge(Levels visible) : visible_(visible) {}

  std::deque<Expected>& expected() { return expected_; }
  void see(Levels levels);

  // Drops what has not been compared.
  void forget();

  // A difference is reported some steps later, or by this, when a cause may be told.
  void conclude();

  [[nodiscard]] bool failing() const { return !evidence_.empty(); }
  [[nodiscard]] const std::optional<std::string>& fault() const { return fault_; }
  [[nodiscard]] std::uint64_t compared() const { return steps_ / 2; }  // pixel times

  struct Pair {
    Expected expected;
    Levels seen;
  };

 private:
  Levels visible_;
  std::deque<Expected> expected_;
  std::deque<Levels> seen_;
  std::vector<Pair> evidence_;
  std::optional<std::string> fault_;
  std::uint64_t steps_ = 0;
};

}  // namespace tfpgen::model::rx
