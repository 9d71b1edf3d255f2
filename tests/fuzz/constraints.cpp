#include "fuzz.hpp"
#include "plan/catalog.hpp"
#include "support/files.hpp"

void tfpgen::fuzz::try_input(std::string_view input) {
  static const TemporaryFolder folder;
  write_file(folder.path() / "pins", input);
  std::vector<std::string> boards{"pins"};
  for (const std::string base : {"icebreaker", "icesugar-pro", "tang-nano-9k"}) {
    boards.push_back(base + ".json");
    write_file(folder.path() / boards.back(),
               R"({"constraints": "pins", "reset": "button", "extends": ")" + base + "\"}");
  }
  for (const std::string& name : boards) {
    Diagnostics diagnostics;
    const auto board = config::load_board(plan::catalog(), folder.path() / name, diagnostics);
    require_value_or_error(board.has_value(), diagnostics);
    if (!board) continue;
    for (const auto& [signal, pin] : board->signals)
      require(printable(signal) == signal && board->pins.contains(pin),
              "a signal is plain text, on a known pin");
  }
}
