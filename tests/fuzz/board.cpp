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
  for (const auto& lane : board->lanes) {
    require(lane.p != lane.n && board->pins.contains(lane.p), "a lane has two known pins");
  }
}
