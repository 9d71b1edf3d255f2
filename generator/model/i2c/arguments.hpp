// The arguments of one i2c-tools command, taken in order. Every refusal throws a BadCommand.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace tfpgen::model {

struct BadCommand : std::runtime_error {
  BadCommand(std::string offending, const std::string& message, std::string way_forward)
      : std::runtime_error(message), word(std::move(offending)), help(std::move(way_forward)) {}

  std::string word;
  std::string help;
};

// Decimal, 0x hexadecimal or 0 octal, as strtol reads them. `what` names it in a refusal.
int parse_number(const std::string& word, const std::string& what, int minimum, int maximum);

class Arguments {
 public:
  // `words` starts with the tool's name; `flags` are the letters that it accepts, of which
  // `valued` takes a value.
  Arguments(std::span<const std::string> words, std::string_view flags, std::string usage,
            char valued = 'm');

  [[nodiscard]] bool has_flag(char flag) const { return flags_.find(flag) != std::string::npos; }
  [[nodiscard]] const std::optional<std::string>& option_value() const { return value_; }
  [[nodiscard]] bool empty() const { return operands_.size() == next_; }
  [[nodiscard]] bool next_is_mode() const;

  std::string take(const std::string& what);
  int take_number(const std::string& what, int minimum, int maximum);
  std::string take_bus();
  void expect_end() const;

  [[nodiscard]] int address(const std::string& word) const;
  [[noreturn]] void refuse(const std::string& word, const std::string& message) const;

 private:
  std::string tool_;
  std::string usage_;
  std::string flags_;
  std::optional<std::string> value_;
  std::vector<std::string> operands_;
  std::size_t next_ = 0;
};

}  // namespace tfpgen::model
