#pragma once

#include <string>
#include <vector>

#include "config/board.hpp"
#include "config/shape.hpp"

namespace tfpgen::config {

// A chip's signal, as a config's `pins` or a board's `host` may name it.
struct PinKey {
  std::string key;   // the same for the like signal of every chip
  std::string name;  // this chip's
  std::vector<std::string> aliases;
  std::string description;
  int width = 1;
  int lowest_bit = 0;
};

// Adds a chip's signals to those of the others: one entry a key, with every name as an alias.
void merge_pin_keys(std::vector<PinKey>& all, const std::vector<PinKey>& chips);

// An object of signal to pin.
Shape signals_shape(const std::vector<PinKey>& signals, const TextRule& pin_rule);

struct Assignment {
  std::string signal;  // as in `PinMap`
  const Value* pin;
};

// One entry a wire, by key, with lists resolved. Reports a signal that one file gives twice;
// between two files, the later member wins.
std::vector<Assignment> read_signals(const std::vector<PinKey>& signals, const Value& object,
                                     Report& report);

// The pin that `value` names or labels, as in `Board::pins`; nothing if the board knows of none. A
// name that could be two pins is reported, and gives an empty text.
std::optional<std::string> pin_called(const Board& board, const Value& value, Report& report);

std::string label_suggestion(const Board& board, const Value& value, const std::string& otherwise);

// The same, but that an unknown pin is reported too. `reference` is the config's "board".
std::string board_pin(const Board& board, const Value& reference, const Value& value,
                      Report& report);

}  // namespace tfpgen::config
