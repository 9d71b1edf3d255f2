#include "model/i2c/commands.hpp"

#include <bit>
#include <charconv>
#include <cmath>

#include "model/i2c/arguments.hpp"

namespace tfpgen::model {
namespace {

using Bytes = std::vector<std::uint8_t>;
using Transactions = std::vector<I2cTransaction>;
using Words = std::span<const std::string>;

constexpr int max_block = 32;             // SMBus
constexpr std::size_t max_messages = 42;  // Linux, in one transfer

I2cMessage write_of(int address, Bytes bytes) {
  return {.address = address, .bytes = std::move(bytes)};
}

I2cMessage read_of(int address, int length) {
  return {.address = address, .read = true, .read_length = length};
}

I2cTransaction register_read(int address, std::uint8_t sub_address, int length, ReadFormat format) {
  return {.messages = {write_of(address, {sub_address}), read_of(address, length)},
          .format = format};
}

Bytes low_byte_first(int value, bool word) {
  Bytes bytes = {static_cast<std::uint8_t>(value)};
  if (word) bytes.push_back(value >> 8);
  return bytes;
}

char take_mode(Arguments& arguments, std::string_view modes, char by_default) {
  if (arguments.empty()) return by_default;
  const std::string mode = arguments.take("the mode");
  if (mode.size() > 2 || modes.find(mode.front()) == std::string_view::npos ||
      (mode.size() == 2 && mode.back() != 'p')) {
    arguments.refuse(mode, "not a mode that these chips can answer");
  }
  if (mode.size() == 2)
    throw BadCommand(mode, "these chips have no packet error checking", "leave out the p");
  return mode.front();
}

Transactions parse_get(Words words) {
  Arguments arguments(words, "fya", "i2cget [-y] [-f] [-a] BUS CHIP [REGISTER [b|w|c|i [LENGTH]]]");
  arguments.take_bus();
  const int chip = arguments.address(arguments.take("the chip address"));
  const I2cTransaction plain_read = {.messages = {read_of(chip, 1)}, .format = ReadFormat::bytes};
  if (arguments.empty()) return {plain_read};
  const std::uint8_t sub_address = arguments.take_number("the register", 0, 0xFF);
  const char mode = take_mode(arguments, "bwci", 'b');
  int length = mode == 'w' ? 2 : 1;
  if (mode == 'i')
    length = arguments.empty() ? max_block : arguments.take_number("the length", 1, max_block);
  arguments.expect_end();
  if (mode == 'c') return {{.messages = {write_of(chip, {sub_address})}}, plain_read};
  return {
      register_read(chip, sub_address, length, mode == 'w' ? ReadFormat::word : ReadFormat::bytes)};
}

// The bytes after the sub-address.
Bytes set_payload(const Arguments& arguments, const std::vector<std::string>& values, char mode) {
  const bool block = mode == 'i' || mode == 's';
  const std::size_t most = block ? max_block : mode == 'c' ? 0 : 1;
  if (values.size() > most) {
    throw BadCommand(values[most], std::string("too many values for mode ") + mode,
                     "end the line with i to write up to 32 bytes, or use i2ctransfer");
  }
  if (values.empty() && mode != 'c') arguments.refuse({mode}, "the value is missing before this");
  if (mode == 'w') return low_byte_first(parse_number(values[0], "the value", 0, 0xFFFF), true);
  Bytes bytes;
  if (mode == 's') bytes.push_back(values.size());
  for (const std::string& value : values)
    bytes.push_back(parse_number(value, "the value", 0, 0xFF));
  return bytes;
}

Transactions parse_set(Words words) {
  Arguments arguments(
      words, "fyarm",
      "i2cset [-y] [-f] [-a] [-r] [-m MASK] BUS CHIP REGISTER [VALUE...] [c|b|w|i|s]");
  arguments.take_bus();
  const int chip = arguments.address(arguments.take("the chip address"));
  const std::uint8_t sub_address = arguments.take_number("the register", 0, 0xFF);
  std::vector<std::string> values;
  while (!arguments.empty() && !arguments.next_is_mode())
    values.push_back(arguments.take("a value"));
  const char mode = take_mode(arguments, "cbwis", values.empty() ? 'c' : 'b');
  arguments.expect_end();
  const Bytes payload = set_payload(arguments, values, mode);
  const bool word = mode == 'w';
  if ((arguments.mask() || arguments.has_flag('r')) && mode != 'b' && !word) {
    throw BadCommand(arguments.mask() ? "-m" : "-r", "this option needs one byte or word to write",
                     "use mode b or w, or leave it out");
  }

  Transactions transactions;
  I2cTransaction write = {.messages = {write_of(chip, {sub_address})}};
  write.messages[0].bytes.insert(write.messages[0].bytes.end(), payload.begin(), payload.end());
  I2cTransaction read = register_read(chip, sub_address, word ? 2 : 1, ReadFormat::none);
  if (const auto& mask = arguments.mask()) {
    write.kept_bits =
        low_byte_first(~parse_number(*mask, "the mask", 1, word ? 0xFFFF : 0xFF), word);
    transactions.push_back(read);
  }
  transactions.push_back(write);
  if (arguments.has_flag('r')) {
    read.format = word ? ReadFormat::readback_word : ReadFormat::readback_byte;
    read.kept_bits = write.kept_bits;
    read.written = payload;
    transactions.push_back(read);
  }
  return transactions;
}

std::uint8_t next_fill(std::uint8_t byte, char suffix) {
  if (suffix == '+') return byte + 1;
  if (suffix == '-') return byte - 1;
  if (suffix == 'p') return std::rotl(static_cast<std::uint8_t>((byte ^ 27) + 13), 1);
  return byte;
}

// A byte with a suffix fills the rest of the message.
Bytes take_data(Arguments& arguments, std::size_t length) {
  Bytes bytes;
  while (bytes.size() < length) {
    std::string word = arguments.take("data byte " + std::to_string(bytes.size() + 1) + " of " +
                                      std::to_string(length));
    const char suffix = word.back();
    const bool fills =
        word.size() > 1 && std::string_view("=+-p").find(suffix) != std::string_view::npos;
    if (fills) word.pop_back();
    bytes.push_back(parse_number(word, "the data byte", 0, 0xFF));
    while (fills && bytes.size() < length) bytes.push_back(next_fill(bytes.back(), suffix));
  }
  return bytes;
}

I2cMessage take_message(Arguments& arguments, const std::vector<I2cMessage>& earlier) {
  const std::string word = arguments.take("a message");
  const bool read = word.front() == 'r';
  if (!read && word.front() != 'w')
    arguments.refuse(word, "a message starts with r or w and its length");
  if (earlier.size() == max_messages)
    throw BadCommand(word, "more than 42 messages", "split the line");
  const std::size_t at = word.find('@');
  if (at == std::string::npos && earlier.empty()) {
    throw BadCommand(word, "the first message has no address", "add one, as in w1@0x38");
  }
  const int length =
      parse_number(word.substr(0, at).substr(1), "the message's length", read ? 1 : 0, 0xFFFF);
  const int address =
      at == std::string::npos ? earlier.back().address : arguments.address(word.substr(at + 1));
  return read ? read_of(address, length) : write_of(address, take_data(arguments, length));
}

Transactions parse_transfer(Words words) {
  Arguments arguments(words, "fyav",
                      "i2ctransfer [-y] [-f] [-a] BUS {r|w}LENGTH[@CHIP] [DATA...] ...");
  arguments.take_bus();
  I2cTransaction transaction;
  do {
    transaction.messages.push_back(take_message(arguments, transaction.messages));
    if (transaction.messages.back().read) transaction.format = ReadFormat::bytes;
  } while (!arguments.empty());
  return {transaction};
}

Transactions parse_sleep(Words words) {
  Arguments arguments(words, "", "sleep SECONDS, as in sleep 0.01");
  const std::string word = arguments.take("the time");
  arguments.expect_end();
  const char* const end = word.data() + word.size() - (word.ends_with('s') ? 1 : 0);
  double seconds = 0;
  const auto [stop, error] = std::from_chars(word.data(), end, seconds);
  if (error != std::errc() || stop != end || !std::isfinite(seconds) || seconds < 0)
    arguments.refuse(word, "not a time in seconds");
  return {{.sleep_seconds = seconds}};
}

}  // namespace

Transactions parse_command(Words words) {
  if (words.size() > 1 && words.front() == "sudo") words = words.subspan(1);
  const std::string tool = words.front().substr(words.front().rfind('/') + 1);
  if (tool == "i2cget") return parse_get(words);
  if (tool == "i2cset") return parse_set(words);
  if (tool == "i2ctransfer") return parse_transfer(words);
  if (tool == "sleep") return parse_sleep(words);
  throw BadCommand(
      words.front(), "unknown command",
      "a script has i2cset, i2cget, i2ctransfer and sleep lines; start any other line with #");
}

}  // namespace tfpgen::model
