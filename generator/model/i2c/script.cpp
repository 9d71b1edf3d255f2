#include "model/i2c/script.hpp"

#include <algorithm>
#include <limits>
#include <set>
#include <utility>

#include "model/i2c/arguments.hpp"
#include "model/i2c/commands.hpp"
#include "model/i2c/shell_lines.hpp"
#include "model/i2c/transcript.hpp"
#include "model/wording.hpp"

namespace tfpgen::model {
namespace {

using Printed = std::span<const PrintedLine>;

constexpr std::size_t max_errors = 50;
constexpr std::size_t bytes_of_a_write = 3;  // which loads one pasted register

std::size_t bus_bytes(const I2cTransaction& transaction) {
  std::size_t count = 0;
  for (const I2cMessage& message : transaction.messages)
    count += 1 + message.bytes.size() + message.read_length;
  return count;
}

// They put nothing on the bus.
bool is_bystander(const std::string& tool) {
  static const std::set<std::string> tools{":",      "cat",  "cd",   "clear", "dmesg",
                                           "echo",   "grep", "ls",   "set",   "modprobe",
                                           "printf", "sync", "true", "uname"};
  return tools.contains(tool);
}

bool tells_of_failure(const PrintedLine& printed) { return printed.text.starts_with("Error"); }

// "0x4c 0x01", or one word, from a read of these registers.
RegisterValues values_read(const I2cTransaction& read, const std::string& printed) {
  const auto& messages = read.messages;
  if (messages.size() != 2 || messages[0].bytes.size() != 1 || !messages[1].read) return {};
  RegisterValues values;
  int sub_address = messages[0].bytes[0];
  for (std::size_t at = 0; printed.compare(at, 2, "0x") == 0 && sub_address <= 0xFF;) {
    const std::size_t end = std::min(printed.find(' ', at), printed.size());
    const bool is_word = read.format == ReadFormat::word;
    const int value =
        parse_number(printed.substr(at, end - at), "what it printed", 0, is_word ? 0xFFFF : 0xFF);
    values[sub_address++] = value & 0xFF;
    if (is_word && sub_address <= 0xFF) values[sub_address++] = value >> 8;
    at = std::min(end + 1, printed.size());
  }
  return values;
}

class ScriptReader {
 public:
  explicit ScriptReader(std::string_view text)
      : transcript_(read_transcript(text)), unread_(transcript_.printed) {}

  I2cScript run() {
    const auto commands = split_commands(transcript_.commands);
    for (auto command = commands.begin(); command != commands.end() && !is_over_; ++command) {
      add_dumps(take_printed(command->line));
      const auto next = std::next(command);
      try {
        add_command(*command, next == commands.end() ? end_of_text : next->line);
      } catch (const BadCommand& bad) {
        refuse({command->line, bad.word, bad.what(), bad.help});
      }
    }
    if (!is_over_) add_dumps(unread_);
    if (!script_.errors.empty()) script_.transactions.clear();
    return std::move(script_);
  }

 private:
  static constexpr int end_of_text = std::numeric_limits<int>::max();

  Printed take_printed(int before_line) {
    const auto end = std::ranges::lower_bound(unread_, before_line, {}, &PrintedLine::line);
    const Printed taken(unread_.begin(), end);
    unread_ = {end, unread_.end()};
    return taken;
  }

  void refuse(ScriptError error) {
    script_.errors.push_back(std::move(error));
    is_over_ = is_over_ || script_.errors.size() >= max_errors;
  }

  void add_command(const ShellCommand& command, int next_line) {
    const std::string tool = tool_of(command.words);
    if (!command.beyond_us.empty()) {
      throw BadCommand(command.beyond_us, "this needs a shell, and tfpgen only reads scripts",
                       "write the values out; `i2cset -m MASK` changes some bits of a register");
    }
    const bool uses_bus = tool.starts_with("i2c");
    if (command.runs == ShellCommand::Runs::on_failure && uses_bus)
      throw BadCommand(tool, "this runs only if another command fails",
                       "give it a line of its own, or remove it");
    if ((command.runs != ShellCommand::Runs::always && !uses_bus) || is_bystander(tool)) return;
    if (tool == "exit") {
      is_over_ = true;
      return;
    }
    auto transactions = parse_command(command.words, bus_);
    const Printed printed = take_printed(next_line);
    if (uses_bus && std::ranges::any_of(printed, tells_of_failure) &&
        std::ranges::none_of(printed, is_row))
      return script_.failed.push_back(spaced(command.words));
    for (I2cTransaction& transaction : transactions) {
      transaction.line = command.line;
      transaction.text = spaced(command.words);
      transaction.bus = bus_;
      count(bus_bytes(transaction), command.line, command.words.front());
      script_.transactions.push_back(std::move(transaction));
    }
    if (transactions.empty()) return add_dumps(printed);
    I2cTransaction& last = script_.transactions.back();
    if (last.format == ReadFormat::bytes || last.format == ReadFormat::word) {
      for (const PrintedLine& line : printed) last.pasted.merge(values_read(last, line.text));
    }
    if (last.format != ReadFormat::scan) add_dumps(printed, last.format == ReadFormat::table);
  }

  static bool is_row(const PrintedLine& printed) { return is_dump_row(printed.text); }

  // A row that goes back starts another dump.
  void add_dumps(Printed printed, bool joins_last = false) {
    const auto first = std::ranges::find_if(printed, is_row);
    bool has_values = false;
    for (const PrintedLine& line : printed) {
      const RegisterValues row = dump_row(line.text);
      if (row.empty() || is_over_) continue;
      has_values = true;
      if (!joins_last || script_.transactions.back().pasted.contains(row.begin()->first))
        script_.transactions.push_back({.line = line.line, .text = "the dump", .bus = bus_});
      script_.transactions.back().pasted.insert(row.begin(), row.end());
      joins_last = true;
      count(bytes_of_a_write * row.size(), line.line, "");
    }
    if (has_values || first == printed.end() || first->text.find("XX") == std::string::npos) return;
    refuse({first->line, "XX", "the chip did not answer for this dump",
            "look at its power, at its address pins, and at ISEL, which must be high for I2C"});
  }

  void count(std::size_t bytes, int line, const std::string& tool) {
    bytes_ += bytes;
    if (bytes_ <= max_script_bus_bytes || std::exchange(is_over_, true)) return;
    refuse(
        {line, tool,
         "the script puts more than " + std::to_string(max_script_bus_bytes) + " bytes on the bus",
         "shorten it: the chip has 256 sub-addresses"});
  }

  Transcript transcript_;
  Printed unread_;
  I2cScript script_;
  I2cBusName bus_;
  std::size_t bytes_ = 0;
  bool is_over_ = false;
};

}  // namespace

I2cScript parse_i2c_script(std::string_view text) {
  if (text.find('\0') != std::string_view::npos) {
    return {.errors = {
                {0, "", "the script is not plain text", "save it as UTF-8 or ASCII, not UTF-16"}}};
  }
  return ScriptReader(text).run();
}

std::vector<I2cMessage> messages_to_send(const I2cTransaction& transaction,
                                         std::span<const std::uint8_t> previous_read) {
  std::vector<I2cMessage> messages = transaction.messages;
  for (std::size_t index = 0; index < transaction.kept_bits.size(); ++index) {
    std::vector<std::uint8_t>& bytes = messages.front().bytes;  // the sub-address, then the data
    if (index + 1 >= bytes.size() || index >= previous_read.size()) break;
    const std::uint8_t kept = transaction.kept_bits[index];
    bytes[index + 1] = (bytes[index + 1] & ~kept) | (previous_read[index] & kept);
  }
  return messages;
}

}  // namespace tfpgen::model
