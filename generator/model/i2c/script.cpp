#include "model/i2c/script.hpp"

#include <utility>

#include "model/i2c/arguments.hpp"
#include "model/i2c/commands.hpp"
#include "model/i2c/shell_lines.hpp"
#include "model/wording.hpp"

namespace tfpgen::model {
namespace {

using ByteSpan = std::span<const std::uint8_t>;

constexpr std::size_t max_errors = 50;

std::string joined(const std::vector<std::string>& words) {
  std::string text;
  for (const std::string& word : words) text += (text.empty() ? "" : " ") + word;
  return text;
}

std::size_t bus_bytes(const I2cTransaction& transaction) {
  std::size_t count = 0;
  for (const I2cMessage& message : transaction.messages)
    count += 1 + message.bytes.size() + message.read_length;
  return count;
}

unsigned little_endian(ByteSpan bytes) {
  unsigned value = 0;
  for (std::size_t index = 0; index < bytes.size() && index < 2; ++index)
    value |= bytes[index] << 8 * index;
  return value;
}

std::string readback_line(const I2cTransaction& transaction, ByteSpan read) {
  const int digits = transaction.format == ReadFormat::readback_word ? 4 : 2;
  const unsigned value = little_endian(read);
  const unsigned kept = little_endian(transaction.kept_bits);
  const unsigned written = (little_endian(transaction.written) & ~kept) | (value & kept);
  if (value == written) return "Value " + lower_hex(value, digits) + " written, readback matched";
  return "Warning - data mismatch - wrote " + lower_hex(written, digits) + ", read back " +
         lower_hex(value, digits);
}

std::vector<std::string> byte_lines(const I2cTransaction& transaction, ByteSpan read) {
  std::vector<std::string> lines;
  for (const I2cMessage& message : transaction.messages) {
    std::vector<std::string> words;
    for (; std::ssize(words) < message.read_length && !read.empty(); read = read.subspan(1)) {
      words.push_back(lower_hex(read.front(), 2));
    }
    if (!words.empty()) lines.push_back(joined(words));
  }
  return lines;
}

}  // namespace

I2cScript parse_i2c_script(std::string_view text) {
  if (text.find('\0') != std::string_view::npos) {
    return {.errors = {
                {0, "", "the script is not plain text", "save it as UTF-8 or ASCII, not UTF-16"}}};
  }
  I2cScript script;
  std::size_t bytes = 0;
  for (const ShellCommand& command : split_commands(text)) {
    try {
      for (I2cTransaction& transaction : parse_command(command.words)) {
        transaction.line = command.line;
        transaction.text = joined(command.words);
        bytes += bus_bytes(transaction);
        script.transactions.push_back(std::move(transaction));
      }
    } catch (const BadCommand& bad) {
      script.errors.push_back({command.line, bad.word, bad.what(), bad.help});
    }
    if (bytes > max_script_bus_bytes) {
      script.errors.push_back({command.line, command.words.front(),
                               "the script puts more than " + std::to_string(max_script_bus_bytes) +
                                   " bytes on the bus",
                               "shorten it: the chip has 256 sub-addresses"});
    }
    if (bytes > max_script_bus_bytes || script.errors.size() >= max_errors) break;
  }
  if (!script.errors.empty()) script.transactions.clear();
  return script;
}

std::vector<I2cMessage> messages_to_send(const I2cTransaction& transaction,
                                         ByteSpan previous_read) {
  std::vector<I2cMessage> messages = transaction.messages;
  for (std::size_t index = 0; index < transaction.kept_bits.size(); ++index) {
    std::vector<std::uint8_t>& bytes = messages.front().bytes;  // the sub-address, then the data
    if (index + 1 >= bytes.size() || index >= previous_read.size()) break;
    const std::uint8_t kept = transaction.kept_bits[index];
    bytes[index + 1] = (bytes[index + 1] & ~kept) | (previous_read[index] & kept);
  }
  return messages;
}

std::vector<std::string> format_reads(const I2cTransaction& transaction, ByteSpan read) {
  if (read.empty() || transaction.format == ReadFormat::none) return {};
  if (transaction.format == ReadFormat::bytes) return byte_lines(transaction, read);
  if (transaction.format == ReadFormat::word) return {lower_hex(little_endian(read), 4)};
  return {readback_line(transaction, read)};
}

}  // namespace tfpgen::model
