#pragma once

#include <optional>
#include <vector>

#include "check/random.hpp"
#include "check/setup.hpp"
#include "model/receiver/levels.hpp"

namespace tfpgen::check::rx {

model::rx::OutputMode configured_mode(const config::Config& config);

// A receiver's bus, status and mode pins. A module may lack any.
class Pins {
 public:
  Pins(const sim::Simulation& simulation, const config::Config& config);

  [[nodiscard]] model::rx::Levels bus() const {
    model::rx::Levels levels = 0;
    for (const Output& output : outputs_) levels |= model::rx::Levels{*output.pin} << output.shift;
    return levels;
  }
  [[nodiscard]] model::rx::Levels on_bus() const { return on_bus_; }  // the pins that there are

  struct Status {
    const char* name;
    const std::uint32_t* pin;

    [[nodiscard]] bool is(bool level) const { return pin != nullptr && (*pin != 0) == level; }
  };
  const Status ready, locked, scdt;

  [[nodiscard]] bool has(const char* name) const { return simulation_.pin(name) != nullptr; }
  void drive(const char* name, bool level);  // if the module has it
  void drive_mode(const model::rx::OutputMode& mode);

  // Gives new levels to the inputs that the config fixes.
  void scramble(Random& random) {
    for (std::uint32_t* pin : ignored_) *pin = random.word() & 1;
  }

  // Throws Mismatch unless out_enable, or the pins' floating, is as PD and PDO say.
  void confirm_drivers() const;

 private:
  struct Output {
    const std::uint32_t* pin;
    const std::uint32_t* floats;
    int shift;
    model::rx::Levels pins;
  };

  const sim::Simulation& simulation_;
  std::vector<Output> outputs_;
  model::rx::Levels on_bus_ = 0;
  std::vector<std::uint32_t*> ignored_;
  const Status pd_n_, pdo_n_, out_enable_, scdt_floats_;
};

}  // namespace tfpgen::check::rx
