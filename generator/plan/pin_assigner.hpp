#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "plan/design.hpp"

namespace tfpgen::plan {

enum class Need {
  required,
  if_available,  // takes the board's default pin unless the config gave that pin away
  if_named,      // has a pin only if the config names one
};

// Adds ports to a board design's top, with pins from the config or else from the board.
class PinAssigner {
 public:
  PinAssigner(Design& design, config::PinMap defaults);

  void add(const Port& port, std::vector<family::Pin> pins);
  // Each bit is like `model`. False if the port was left out.
  bool add_signal(const Port& port, Need need, const family::Pin& model);
  void add_clock_pair(const Port& idck);

  void add_clocks_and_reset();
  void add_tmds_outputs();
  // `status` says what the first two LEDs show, unless a user's design drives them.
  void add_board_extras(const std::string& status);

  // Reports the signals that got no pin, and the config's pins that got no signal.
  void report(const std::string& ways_to_fewer_pins, Diagnostics& diagnostics) const;

 private:
  [[nodiscard]] bool taken(const std::string& site) const;
  std::optional<std::string> named(const std::string& signal);
  [[nodiscard]] std::optional<std::string> board_default(const std::string& name) const;
  void add_bus(const std::string& name, Direction direction, const std::string& meaning,
               const std::vector<family::Pin>& pins);
  // Takes up to `most` of the board's LEDs or buttons, and returns their pins.
  std::vector<family::Pin> take(const std::vector<config::Switch>& all, int most,
                                family::PinUse use, std::vector<config::Switch>& chosen) const;

  Design& design_;
  const config::Config& config_;
  const config::Board& board_;
  config::PinMap defaults_;
  std::set<std::string> wanted_;
  std::vector<std::string> missing_;
};

}  // namespace tfpgen::plan
