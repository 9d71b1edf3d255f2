#include "check/transmitter/script.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "check/transmitter/dump.hpp"
#include "support/diagnostic.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace tfpgen::check::tx {
namespace {

constexpr std::size_t largest_script = std::size_t{1} << 20;
constexpr double longest_sleep_seconds = 100e-6;  // no write takes longer to act

Diagnostic script_error(const fs::path& file, const model::ScriptError& error) {
  return {printable(file.string()), error.line != 0 ? fmt::format("line {}", error.line) : "",
          Code::bad_script,
          (error.text.empty() ? "" : in_quotes(error.text) + ": ") + printable(error.message),
          printable(error.help)};
}

bool addresses(const model::I2cTransaction& transaction, int address) {
  return transaction.format != model::ReadFormat::scan &&
         std::ranges::count(transaction.messages, address, &model::I2cMessage::address) > 0;
}

model::I2cBusName bus_of_chip(const fs::path& file, const model::I2cScript& script, int address) {
  const model::I2cTransaction* first = nullptr;
  for (const auto& transaction : script.transactions) {
    if (!addresses(transaction, address)) continue;
    if (first == nullptr) first = &transaction;
    if (transaction.bus.name == first->bus.name) continue;
    fail(script_error(
        file, {transaction.line, transaction.bus.name,
               fmt::format("line {} has the chip at 0x{:02X} on bus {}, so this is another chip",
                           first->line, address, first->bus.name),
               "keep the lines of the bus that has the transmitter"}));
  }
  for (const int wanted : {address, 2 * address, -1}) {
    for (const auto& one : script.transactions) {
      if (wanted < 0 ? !one.messages.empty() : addresses(one, wanted)) return one.bus;
    }
  }
  return {};
}

void load_pasted(const fs::path& file, const model::I2cTransaction& read,
                 const config::Config& config, Script& script) {
  const int address = read.messages.empty() ? config.i2c_address() : read.messages[0].address;
  const auto maker = part_of_dump(read.pasted, config);
  if (address != config.i2c_address() && !maker) {
    return script.preface.push_back(fmt::format(
        "# line {} is of another chip, at 0x{:02X}, and is left out", read.line, address));
  }
  if (const auto fault = dump_fault(read.pasted, address, config))
    fail(script_error(file, {read.line, "", fault->message, fault->help}));
  for (const auto& [sub_address, value] : read.pasted) script.pasted[sub_address] = value;
  for (const auto& write : loading_writes(read.pasted, config.part)) {
    script.transactions.push_back(
        {read.line, read.text, {{address, false, {write.sub_address, write.value}}}});
  }
  // A table is printed as its fields instead.
  if (!read.messages.empty() && read.format != model::ReadFormat::table)
    script.transactions.push_back(read);
}

Bytes scan_bus(I2cHost& host, const model::I2cTransaction& scan, const model::I2cBusName& chips) {
  Bytes answering;
  for (const auto& probe : scan.messages) {
    if (scan.bus.name == chips.name && host.transfer({probe}))
      answering.push_back(as_byte(probe.address));
  }
  return answering;
}

}  // namespace

Script read_script(const fs::path& file, const config::Config& config) {
  const std::string bytes = read_file(file, largest_script);
  const model::I2cScript parsed = model::parse_i2c_script(to_utf8(bytes).value_or(bytes));
  Diagnostics diagnostics;
  for (const auto& error : parsed.errors) diagnostics.error(script_error(file, error));
  if (diagnostics.has_errors()) throw Failure(ExitCode::bad_input, diagnostics.text());

  Script script{.bus = bus_of_chip(file, parsed, config.i2c_address())};
  script.bus.name = printable(script.bus.name);
  for (const std::string& command : parsed.failed)
    script.preface.push_back(
        fmt::format("# {} printed an error, and is left out", in_quotes(command)));
  for (const auto& transaction : parsed.transactions) {
    if (transaction.pasted.empty()) {
      script.transactions.push_back(transaction);
    } else {
      load_pasted(file, transaction, config, script);
    }
  }
  append(script.preface, decoded_fields(script.pasted, config.part));
  return script;
}

std::string where_the_chip_is(int own_address, const std::vector<model::I2cMessage>& sent) {
  const auto wide =
      std::ranges::find(sent, own_address, [](const auto& one) { return one.address / 2; });
  return fmt::format("the chip is at 0x{:02X}", own_address) +
         (wide == sent.end()
              ? ""
              : fmt::format(", of which 0x{:02X} is the 8-bit form: these commands take "
                            "7-bit addresses",
                            wide->address));
}

std::vector<std::string> play_script(Bench& bench, I2cHost& host, const Script& script,
                                     std::vector<std::string>& reads) {
  append(reads, script.preface);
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
    if (transaction.format == model::ReadFormat::scan) {
      append(reads, model::format_reads(transaction, scan_bus(host, transaction, script.bus)));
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
    unanswered.push_back(fmt::format("nothing acknowledges {}; {}", command,
                                     where_the_chip_is(bench.chip().own_address(), messages)));
    reads.push_back("Error: " + unanswered.back());
  }
  return unanswered;
}

}  // namespace tfpgen::check::tx
