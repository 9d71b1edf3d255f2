#include <set>

#include "fuzz.hpp"
#include "plan/catalog.hpp"
#include "support/files.hpp"

void tfpgen::fuzz::try_input(std::string_view input) {
  static const TemporaryFolder folder;
  const fs::path file = folder.path() / "board.json";
  write_file(file, input);
  Diagnostics diagnostics;
  const auto board = config::load_board(plan::catalog(), file, diagnostics);
  require_value_or_error(board.has_value(), diagnostics);
  if (!board) return;
  require(board->oscillator.in_hz() > 0, "the oscillator runs");
  if (const auto& chip = board->transmitter) {
    std::set<std::string> pins(chip->data.begin(), chip->data.end());
    pins.insert({chip->idck, chip->de, chip->hsync, chip->vsync});
    require(pins.size() == chip->data.size() + 4, "each wire to a real chip has its own pin");
    for (const auto& pin : pins) require(board->pins.contains(pin), "a wire has a known pin");
    return;
  }
  for (const auto& lane : board->lanes) {
    require(lane.p != lane.n && board->pins.contains(lane.p), "a lane has two known pins");
  }
}
