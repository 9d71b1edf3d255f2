#include "model/i2c/arguments.hpp"

#include <cctype>
#include <charconv>

#include "model/wording.hpp"

namespace tfpgen::model {
namespace {

bool starts_with_digit(const std::string& word) {
  return !word.empty() && std::isdigit(static_cast<unsigned char>(word.front())) != 0;
}

}  // namespace

int parse_number(const std::string& word, const std::string& what, int minimum, int maximum) {
  const bool is_hex = word.starts_with("0x") || word.starts_with("0X");
  const int base = is_hex ? 16 : word.starts_with('0') ? 8 : 10;
  const char* const end = word.data() + word.size();
  unsigned value = 0;
  const auto [stop, error] = std::from_chars(word.data() + (is_hex ? 2 : 0), end, value, base);
  if (error == std::errc::invalid_argument || stop != end) {
    throw BadCommand(
        word, what + " is not a number",
        word.starts_with('$')
            ? "variables must be set in the script, as in CHIP=0x38"
            : "write hexadecimal with 0x, as in 0x08 or 0xbf; a leading 0 alone means octal");
  }
  if (error != std::errc() || std::cmp_less(value, minimum) || std::cmp_greater(value, maximum)) {
    throw BadCommand(word, what + " is out of range",
                     "give " + std::to_string(minimum) + " to " + std::to_string(maximum) + " (" +
                         lower_hex(maximum, maximum > 0xFF ? 4 : 2) + ")");
  }
  return static_cast<int>(value);
}

Arguments::Arguments(std::span<const std::string> words, std::string_view flags, std::string usage,
                     char valued)
    : tool_(words.front()), usage_(std::move(usage)) {
  for (std::size_t index = 1; index < words.size(); ++index) {
    const std::string& word = words[index];
    if (word.size() < 2 || word.front() != '-' || starts_with_digit(word.substr(1))) {
      operands_.push_back(word);
      continue;
    }
    const std::size_t mask_at = word.find(valued);
    const std::string letters = word.substr(1, mask_at);
    if (letters.find_first_not_of(flags) != std::string::npos) refuse(word, "unknown option");
    flags_ += letters;
    if (mask_at == std::string::npos) continue;
    const bool attached = mask_at + 1 < word.size();
    if (!attached && ++index == words.size())
      refuse(word, valued == 'm' ? "the mask is missing" : "the range is missing");
    value_ = attached ? word.substr(mask_at + 1) : words[index];
  }
}

// One or two letters, as modes are; "bf" is more likely a number without its 0x.
bool Arguments::next_is_mode() const {
  if (empty()) return false;
  const std::string& word = operands_[next_];
  return std::isalpha(static_cast<unsigned char>(word.front())) != 0 &&
         (word.size() == 1 || word.substr(1) == "p");
}

std::string Arguments::take(const std::string& what) {
  if (empty())
    refuse(operands_.empty() ? tool_ : operands_.back(), what + " is missing after this");
  return operands_[next_++];
}

int Arguments::take_number(const std::string& what, int minimum, int maximum) {
  return parse_number(take(what), what, minimum, maximum);
}

// A bus is a number or an adapter's name. A chip's address in its place means it was left out.
std::string Arguments::take_bus() {
  std::string bus = take("the bus number");
  const int number = starts_with_digit(bus) ? parse_number(bus, "the bus number", 0, 0xFFFF) : 0;
  const bool chip_address = bus.starts_with("0x") && number >= 0x38 && number <= 0x3F;
  if (chip_address || bus.find('@') != std::string::npos)
    refuse(bus, "the bus number is missing before this");
  return starts_with_digit(bus) ? std::to_string(number) : bus;
}

void Arguments::expect_end() const {
  if (!empty()) refuse(operands_[next_], "too many arguments");
}

int Arguments::address(const std::string& word) const {
  const int value = parse_number(word, "the chip address", 0, 0xFF);
  if (value > 0x7F || (value > 0x77 && !has_flag('a'))) {
    throw BadCommand(word, "the chip address is out of range",
                     "addresses have 7 bits: for the write address " + lower_hex(value, 2) +
                         " of a datasheet, give " + lower_hex(value / 2, 2));
  }
  if (value < 0x08 && !has_flag('a')) {
    throw BadCommand(word, "the chip address is reserved", "give 0x08 to 0x77, or add -a");
  }
  return value;
}

void Arguments::refuse(const std::string& word, const std::string& message) const {
  throw BadCommand(word, message, "usage: " + usage_);
}

}  // namespace tfpgen::model
