#include "check/transmitter/script.hpp"

#include <fmt/core.h>

#include "support/diagnostic.hpp"
#include "support/text.hpp"

namespace tfpgen::check::tx {
namespace {

constexpr std::size_t largest_script = std::size_t{1} << 20;
constexpr double longest_sleep_seconds = 100e-6;  // no write takes longer to act

}  // namespace

model::I2cScript read_script(const fs::path& file) {
  model::I2cScript script = model::parse_i2c_script(read_file(file, largest_script));
  Diagnostics diagnostics;
  for (const auto& error : script.errors) {
    diagnostics.error(
        {printable(file.string()), error.line != 0 ? fmt::format("line {}", error.line) : "",
         Code::bad_script,
         (error.text.empty() ? "" : in_quotes(error.text) + ": ") + printable(error.message),
         printable(error.help)});
  }
  if (diagnostics.has_errors()) throw Failure(ExitCode::bad_input, diagnostics.text());
  return script;
}

std::vector<std::string> play_script(Bench& bench, I2cHost& host, const model::I2cScript& script,
                                     std::vector<std::string>& reads) {
  std::vector<std::string> unanswered;
  Bytes previous;
  int failed_line = 0;
  for (const auto& transaction : script.transactions) {
    if (transaction.line == failed_line) continue;
    const std::string command =
        fmt::format("line {} of the script, {}", transaction.line, in_quotes(transaction.text));
    bench.set_activity("playing " + command);
    if (transaction.messages.empty()) {
      const double seconds = std::min(transaction.sleep_seconds, longest_sleep_seconds);
      bench.run_for(std::llround(seconds * sim::second));
      continue;
    }
    const auto messages = model::messages_to_send(transaction, previous);
    if (bench.role() != Role::top) bench.driver().await_measurements(bench, messages);
    if (const auto read = host.transfer(messages)) {
      previous = *read;
      for (auto& line : model::format_reads(transaction, *read)) reads.push_back(line);
      continue;
    }
    failed_line = transaction.line;
    unanswered.push_back(fmt::format("nothing acknowledges {}; the chip is at 0x{:02X}", command,
                                     bench.chip().own_address()));
    reads.push_back("Error: " + unanswered.back());
  }
  return unanswered;
}

}  // namespace tfpgen::check::tx
