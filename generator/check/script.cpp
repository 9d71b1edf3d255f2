#include "check/script.hpp"

#include <fmt/core.h>

#include "support/diagnostic.hpp"
#include "support/text.hpp"

namespace tfpgen::check {
namespace {

constexpr std::size_t kLargestScript = std::size_t{1} << 20;
constexpr double kLongestSleepSeconds = 100e-6;  // no write takes longer to act

bool reads_resolution(model::tfp410::Chip chip, const std::vector<model::I2cMessage>& messages) {
  for (const auto& message : messages) {
    chip.i2c_start();
    if (!chip.i2c_address(message.address, message.read)) return false;
    for (const std::uint8_t byte : message.bytes) chip.i2c_write(byte);
    for (int count = 0; count < message.read_length; ++count) {
      if (chip.pointer() >= reg::kHRes && chip.pointer() < reg::kHRes + 4) return true;
      chip.i2c_read();
    }
  }
  return false;
}

// A real host's video has run for many frames by the time that someone asks for its size.
void wait_for_resolution(Bench& bench) {
  const model::tfp410::Chip& chip = bench.tfp410();
  const sim::Time line = bench.pixel_clocks(bench.design().config.mode.horizontal.total());
  const int lines = 4 * bench.design().config.mode.lines();
  for (int waited = 0; waited < lines; ++waited) {
    const bool counted =
        chip.peek(reg::kHRes + 2).value != 0 || chip.peek(reg::kHRes + 3).value != 0;
    if (counted && chip.resolution_settled()) return;
    bench.run_for(line);
  }
}

}  // namespace

model::I2cScript read_script(const fs::path& file) {
  model::I2cScript script = model::parse_i2c_script(read_file(file, kLargestScript));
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

void play_script(Bench& bench, I2cHost& host, const model::I2cScript& script,
                 ScriptOutput& output) {
  const bool measures = bench.design().config.part.has_de_generator && bench.role() != Role::top;
  Bytes previous;
  int failed_line = 0;
  for (const auto& transaction : script.transactions) {
    if (transaction.line == failed_line) continue;
    const std::string command =
        fmt::format("line {} of the script, {}", transaction.line, in_quotes(transaction.text));
    bench.set_activity("playing " + command);
    if (transaction.messages.empty()) {
      const double seconds = std::min(transaction.sleep_seconds, kLongestSleepSeconds);
      bench.run_for(std::llround(seconds * sim::kSecond));
      continue;
    }
    const auto messages = model::messages_to_send(transaction, previous);
    if (measures && reads_resolution(bench.tfp410(), messages)) wait_for_resolution(bench);
    if (const auto read = host.transfer(messages)) {
      previous = *read;
      for (auto& line : model::format_reads(transaction, *read)) output.reads.push_back(line);
      continue;
    }
    failed_line = transaction.line;
    output.unanswered.push_back(fmt::format("nothing acknowledges {}; the chip is at 0x{:02X}",
                                            command, bench.chip().own_address()));
    output.reads.push_back("Error: " + output.unanswered.back());
  }
}

}  // namespace tfpgen::check
