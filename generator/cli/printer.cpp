#include "cli/printer.hpp"

#include <fmt/core.h>

#include "cli/summary.hpp"
#include "cli/terminal.hpp"

namespace tfpgen::cli {

void Printer::on_progress(std::string_view step) {
  if (!quiet) print_step(step);
}

void Printer::on_warnings(std::string_view text) { fmt::print(stderr, "{}", text); }

void Printer::on_guesses(const std::vector<chip::Fact>& guesses) {
  std::vector<Row> rows;
  rows.reserve(guesses.size());
  for (const auto& [what, value] : guesses) rows.push_back({what, printable(value)});
  print_table(rows);
}

void Printer::on_i2c_read(std::string_view line) { fmt::print("{}\n", line); }

void Printer::on_summary(const pipeline::Summary& summary) {
  if (!quiet) print_summary(summary);
}

void Printer::on_link_summary(const check::Result& result, const fs::path& folder) {
  if (!quiet) print_link_summary(result, folder);
}

void Printer::on_loading(std::string_view effect) { fmt::print(stderr, "{}\n", effect); }

}  // namespace tfpgen::cli
