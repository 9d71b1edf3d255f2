#include "cli/commands.hpp"

#include <fmt/core.h>

#include "cli/printer.hpp"
#include "support/process.hpp"
#include "support/text.hpp"

namespace tfpgen::cli {

ExitCode init(const pipeline::InitRequest& request) {
  Printer printer;
  const bool has_board = pipeline::init(request, printer).board.has_value();
  fmt::print("Wrote {}. Next: tfpgen {} {}\n", printable(request.file),
             has_board ? "build" : "check", printable(shell_word(request.file)));
  return ExitCode::success;
}

void program(const pipeline::Paths& paths, const pipeline::ProgramRequest& request, bool dry_run,
             pipeline::Listener& listener) {
  if (dry_run) {
    const auto [command, effect] = pipeline::plan_loading(paths, request, listener);
    fmt::print(stderr, "{}\n", effect);
    fmt::print("{}\n", command_line(command));
  } else {
    fmt::print("{}", pipeline::program(paths, request, listener));
  }
}

}  // namespace tfpgen::cli
