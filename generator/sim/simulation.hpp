#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/module.hpp"
#include "sim/pll.hpp"

namespace tfpgen::sim {

// A design in simulated time, with its free-running clocks, oscillators, PLLs and delay cells. The
// caller owns the loop: move to the next event, its own or ours, set inputs, evaluate.
class Simulation {
 public:
  // `aliases` maps a name that pin() is asked for to the harness's.
  using Aliases = std::map<std::string, std::string, std::less<>>;
  Simulation(const fs::path& shared_object, const std::vector<fs::path>& data_places,
             std::uint64_t seed, Aliases aliases = {});

  // A variable of the harness, or null.
  [[nodiscard]] std::uint32_t* pin(std::string_view name) const;

  // Toggles `pin` for ever, rising first at `first_edge`.
  void add_clock(std::uint32_t* pin, Time period, Time first_edge);

  [[nodiscard]] Time now() const { return now_; }
  [[nodiscard]] Time next_event() const { return next_event_; }

  // `time` is at most next_event(). Edges that are due together reach the design together.
  void move_to(Time time) {
    now_ = time;
    if (time >= next_event_) fire();
  }

  void evaluate() {
    module_.evaluate(now_);
    ++evaluations_;
    for (Pll& pll : plls_) {
      if (pll.observe(now_)) next_event_ = std::min(next_event_, pll.next_event());
    }
    for (Delay& delay : delays_) {
      if (*delay.input != delay.seen) launch(delay);
    }
  }

  // With no stimulus but the clocks.
  void run_for(Time duration);

  // When the last PLL locked, if all are locked.
  [[nodiscard]] std::optional<Time> locked_at() const;
  [[nodiscard]] std::string why_not_locked() const;

  // A sentence for each PLL that has locked outside its maker's figures.
  [[nodiscard]] std::vector<std::string> beyond_ratings() const;

  // A sentence, if a serializer has left reset while its fast clock ran. Else empty.
  [[nodiscard]] std::string reset_race() const;

  // Gives a variable of the cells' models this value, in each that has it.
  void set_in_cells(const char* variable, std::uint32_t value);

  [[nodiscard]] std::uint64_t evaluations() const { return evaluations_; }
  [[nodiscard]] Module& module() { return module_; }

 private:
  struct Clock {
    std::uint32_t* pin;
    Time period;
    Time due;
  };
  struct Delay {
    const std::uint32_t* input;
    const std::uint32_t* picoseconds;
    std::uint32_t* output;
    std::uint32_t seen = 0;
    Time last_due = 0;
  };
  struct Edge {
    Time due;
    std::uint32_t* output;
    std::uint32_t level;
  };

  void fire();
  void launch(Delay& delay);

  Module module_;
  Aliases aliases_;
  const Scope* harness_ = nullptr;
  std::vector<Clock> clocks_;
  std::vector<Pll> plls_;
  std::vector<std::string> pll_names_;
  std::vector<Delay> delays_;
  std::vector<Edge> in_flight_;
  Time next_arrival_ = never;
  Time now_ = 0;
  Time next_event_ = never;
  std::uint64_t evaluations_ = 0;
};

}  // namespace tfpgen::sim
