#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "support/diagnostic.hpp"

namespace tfpgen::config {

// A JSON value that knows where it was written. Members keep their order, and their duplicates.
struct Value {
  // `rejected` stands in for a value whose fault is already reported, so that no rule uses it.
  enum class Kind : std::uint8_t { absent, rejected, null, boolean, number, text, list, object };

  Kind kind = Kind::absent;
  std::string file;
  std::string pointer;
  std::string key;   // if it is a member of an object
  std::string text;  // of any scalar: "true", "1.8"
  double number = 0;
  std::vector<Value> children;

  // The member with this key, or an absent value.
  const Value& operator[](std::string_view name) const;

  [[nodiscard]] bool given() const { return kind != Kind::absent && kind != Kind::null; }
  [[nodiscard]] bool rejected() const { return kind == Kind::rejected; }
  [[nodiscard]] bool usable() const { return given() && !rejected(); }
  [[nodiscard]] bool is(std::string_view word) const { return usable() && text == word; }
  [[nodiscard]] bool is_true() const { return is("true"); }
  [[nodiscard]] int integer() const { return static_cast<int>(number); }
  [[nodiscard]] std::vector<std::string> texts() const;  // of the usable items of a list
  [[nodiscard]] std::string shown() const;               // for a message
};

// The pointer to a member or an item of the value at `parent`.
std::string child_pointer(const std::string& parent, std::string_view key);

// The faults of one file, counted apart from whatever `Diagnostics` already holds.
class Report {
 public:
  static constexpr int max_errors = 100;

  explicit Report(Diagnostics& diagnostics) : diagnostics_(&diagnostics) {}

  void error(const Value& at, Code code, std::string message, std::string help);
  void warn(const Value& at, Code code, std::string message, std::string help);

  [[nodiscard]] int errors() const { return errors_; }
  [[nodiscard]] bool full() const { return errors_ > max_errors; }

 private:
  Diagnostics* diagnostics_;
  int errors_ = 0;
};

// `did you mean "x"?` if one of `choices` is close to `text`, else `otherwise`.
std::string suggestion(std::string_view text, const std::vector<std::string>& choices,
                       const std::string& otherwise);

}  // namespace tfpgen::config
