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

Transactions parse_get(Words words, std::string& bus) {
  Arguments arguments(words, "fya", "i2cget [-y] [-f] [-a] BUS CHIP [REGISTER [b|w|c|i [LENGTH]]]");
  bus = arguments.take_bus();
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

Transactions parse_set(Words words, std::string& bus) {
  Arguments arguments(
      words, "fyarm",
      "i2cset [-y] [-f] [-a] [-r] [-m MASK] BUS CHIP REGISTER [VALUE...] [c|b|w|i|s]");
  bus = arguments.take_bus();
  const int chip = arguments.address(arguments.take("the chip address"));
  const std::uint8_t sub_address = arguments.take_number("the register", 0, 0xFF);
  std::vector<std::string> values;
  while (!arguments.empty() && !arguments.next_is_mode())
    values.push_back(arguments.take("a value"));
  const char mode = take_mode(arguments, "cbwis", values.empty() ? 'c' : 'b');
  arguments.expect_end();
  const Bytes payload = set_payload(arguments, values, mode);
  const bool word = mode == 'w';
  if ((arguments.option_value() || arguments.has_flag('r')) && mode != 'b' && !word) {
    throw BadCommand(arguments.option_value() ? "-m" : "-r",
                     "this option needs one byte or word to write",
                     "use mode b or w, or leave it out");
  }

  Transactions transactions;
  I2cTransaction write = {.messages = {write_of(chip, {sub_address})}};
  write.messages[0].bytes.insert(write.messages[0].bytes.end(), payload.begin(), payload.end());
  I2cTransaction read = register_read(chip, sub_address, word ? 2 : 1, ReadFormat::none);
  if (const auto& mask = arguments.option_value()) {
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

Transactions parse_transfer(Words words, std::string& bus) {
  Arguments arguments(words, "fyav",
                      "i2ctransfer [-y] [-f] [-a] BUS {r|w}LENGTH[@CHIP] [DATA...] ...");
  bus = arguments.take_bus();
  I2cTransaction transaction;
  do {
    transaction.messages.push_back(take_message(arguments, transaction.messages));
    if (transaction.messages.back().read) transaction.format = ReadFormat::bytes;
  } while (!arguments.empty());
  return {transaction};
}

I2cTransaction scan_of(int first, int last, bool reads) {
  I2cTransaction scan{.format = ReadFormat::scan};
  for (int address = first; address <= last; ++address)
    scan.messages.push_back(reads ? read_of(address, 1) : write_of(address, {}));
  return scan;
}

Transactions parse_detect(Words words, std::string& bus) {
  Arguments arguments(words, "yaqrlFV", "i2cdetect [-y] [-a] [-q|-r] BUS [FIRST LAST]");
  if (arguments.has_flag('l') || arguments.has_flag('F') || arguments.has_flag('V')) return {};
  bus = arguments.take_bus();
  int first = arguments.has_flag('a') ? 0 : 0x08;
  int last = arguments.has_flag('a') ? 0x7F : 0x77;
  if (!arguments.empty()) {
    first = arguments.take_number("the first address", 0, 0x7F);
    last = arguments.take_number("the last address", first, 0x7F);
  }
  arguments.expect_end();
  return {scan_of(first, last, arguments.has_flag('r'))};
}

// Whatever its mode, it is played as one burst, which reads the same bytes in less time.
Transactions parse_dump(Words words, std::string& bus) {
  Arguments arguments(words, "fyar", "i2cdump [-y] [-f] [-a] [-r FIRST-LAST] BUS CHIP [b|w|W|c|i]",
                      'r');
  bus = arguments.take_bus();
  const int chip = arguments.address(arguments.take("the chip address"));
  take_mode(arguments, "bwWci", 'b');
  arguments.expect_end();
  const std::string range = arguments.option_value().value_or("0-0xff");
  const std::size_t dash = range.find('-');
  if (dash == std::string::npos) arguments.refuse(range, "a range has two ends");
  const int first = parse_number(range.substr(0, dash), "the range's start", 0, 0xFF);
  const int last = parse_number(range.substr(dash + 1), "the range's end", first, 0xFF);
  return {register_read(chip, first, last - first + 1, ReadFormat::table)};
}

Transactions parse_sleep(Words words, double unit_seconds) {
  Arguments arguments(words, "", "sleep SECONDS, as in sleep 0.01");
  const std::string word = arguments.take("the time");
  arguments.expect_end();
  const char* const end = word.data() + word.size() - (word.ends_with('s') ? 1 : 0);
  double units = 0;
  const auto [stop, error] = std::from_chars(word.data(), end, units);
  if (error != std::errc() || stop != end || !std::isfinite(units) || units < 0)
    arguments.refuse(word, "not a time in seconds");
  return {{.sleep_seconds = units * unit_seconds}};
}

// U-Boot's numbers are hexadecimal, with or without 0x.
int u_boot_number(const std::string& word, const std::string& what, int minimum, int maximum) {
  const bool has_prefix = word.starts_with("0x") || word.starts_with("0X") || word.starts_with('$');
  return parse_number(has_prefix ? word : "0x" + word, what, minimum, maximum);
}

Transactions parse_u_boot(Words words, std::string& bus) {
  Arguments arguments(
      words, "",
      "i2c dev BUS | probe [CHIP] | md CHIP REGISTER [COUNT] | mw CHIP REGISTER VALUE [COUNT]");
  const std::string verb = arguments.take("the subcommand");
  if (verb == "dev" && !arguments.empty()) bus = arguments.take("the bus number");
  if (verb == "dev" || verb == "bus" || verb == "speed" || verb == "reset") return {};
  if (verb == "probe" && arguments.empty()) return {scan_of(0, 0x7F, false)};
  if (verb != "probe" && verb != "md" && verb != "mw")
    arguments.refuse(verb, "tfpgen does not play this subcommand");
  const int written =
      u_boot_number(arguments.take("the chip address"), "the chip address", 0, 0xFF);
  const int chip = written > 0x7F ? arguments.address(std::to_string(written)) : written;
  if (verb == "probe") return {scan_of(chip, chip, false)};
  std::string place = arguments.take("the register");
  if (place.ends_with(".1")) place.resize(place.size() - 2);
  if (place.find('.') != std::string::npos)
    throw BadCommand(place, "these chips have one byte of sub-address",
                     "write .1, or leave it out");
  const int sub_address = u_boot_number(place, "the register", 0, 0xFF);
  const int value =
      verb == "mw" ? u_boot_number(arguments.take("the value"), "the value", 0, 0xFF) : 0;
  const int count = !arguments.empty()
                        ? u_boot_number(arguments.take("the count"), "the count", 1, 0x100)
                    : verb == "md" ? 16
                                   : 1;
  arguments.expect_end();
  if (verb == "md") return {register_read(chip, sub_address, count, ReadFormat::table)};
  Transactions writes;
  for (int index = 0; index < count; ++index) {
    const Bytes bytes{static_cast<std::uint8_t>(sub_address + index),
                      static_cast<std::uint8_t>(value)};
    writes.push_back({.messages = {write_of(chip, bytes)}});
  }
  return writes;
}

}  // namespace

std::string tool_of(Words words) {
  const std::string& program = words[words.size() > 1 && words.front() == "sudo" ? 1 : 0];
  return program.substr(program.rfind('/') + 1);
}

Transactions parse_command(Words words, I2cBusName& bus) {
  const std::string tool = tool_of(words);
  if (words.size() > 1 && words.front() == "sudo") words = words.subspan(1);
  if (tool == "sleep" || tool == "usleep") return parse_sleep(words, tool == "sleep" ? 1 : 1e-6);
  bus.is_u_boots = tool == "i2c";
  if (tool == "i2c") return parse_u_boot(words, bus.name);
  if (tool == "i2cget") return parse_get(words, bus.name);
  if (tool == "i2cset") return parse_set(words, bus.name);
  if (tool == "i2ctransfer") return parse_transfer(words, bus.name);
  if (tool == "i2cdetect") return parse_detect(words, bus.name);
  if (tool == "i2cdump") return parse_dump(words, bus.name);
  throw BadCommand(
      words.front(), "unknown command",
      "a script is a plain list of the commands of i2c-tools or U-Boot, with no loops, "
      "tests or functions; start any other line with #");
}

}  // namespace tfpgen::model
