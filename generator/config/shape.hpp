#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "config/value.hpp"

namespace tfpgen::config {

struct Key;

// Which texts are allowed, once as code and once as the schema's regular expression.
struct TextRule {
  bool (*accepts)(std::string_view) = nullptr;
  std::string pattern;
  Code code = Code::bad_text;
  std::string noun;  // "a pin name"
  std::string help;
  bool trims = false;    // spaces around the text mean nothing
  bool numeric = false;  // the schema also allows a whole number
  bool truths = false;   // and true and false are allowed too
};

// What a value may be. One tree of these checks a file and also writes its JSON Schema.
struct Shape {
  enum class Kind : std::uint8_t {
    boolean,
    integer,
    megahertz,
    choice,
    text,
    list,
    record,  // an object with fixed keys
    table,   // an object whose keys the user picks
    either
  };
  using Aliases = std::vector<std::pair<std::string, std::string>>;

  Kind kind = Kind::boolean;
  double minimum = 0;  // of a number, or of a list's length
  double maximum = 0;
  std::vector<std::string> choices;  // for a text, examples
  Aliases aliases;                   // other spellings of choices
  Aliases refusals;                  // values that are no choice, each with the reason
  TextRule rule;                     // of a text, or of a table's keys
  std::vector<Key> keys;
  std::vector<Shape> inner;  // the items, the entries, or the alternatives
  bool hex = false;          // an integer that people write in hex
  bool gaps = false;         // a list's items may be null

  static Shape boolean();
  static Shape integer(double minimum, double maximum);
  static Shape hex_integer(double maximum);
  static Shape megahertz(double minimum, double maximum);
  static Shape choice(std::vector<std::string> choices, Aliases aliases = {});
  static Shape text(TextRule rule = {}, std::vector<std::string> examples = {});
  static Shape list(Shape item, int minimum, int maximum, bool gaps = false);
  static Shape record(std::vector<Key> keys);
  static Shape table(TextRule rule, Shape entry);
  // One scalar shape and one list or record; the value's own type picks between them.
  static Shape either(Shape scalar, Shape compound);
  static Shape either(Shape scalar, Shape list, Shape record);
};

struct Key {
  static constexpr bool must = true;  // for `required`

  std::string name;
  Shape shape;
  std::string description;
  bool required = false;
  std::string unless{};  // another key, which makes a required one optional
};

// Rewrites `value` in the shape's own spelling. What does not fit is reported and then rejected.
void conform(Value& value, const Shape& shape, Report& report);

// Reports the required keys that a conformed value lacks.
void require_keys(const Value& value, const Shape& shape, Report& report);

// Decimal or 0x hex, with an optional sign and spaces around it.
std::optional<double> parse_number(std::string_view text);

// true, yes, on or 1, or their opposites.
std::optional<bool> parse_truth(std::string_view text);

// $schema and format_version, followed by `keys`.
Shape file_shape(std::vector<Key> keys);

// Conforms a whole file. False if it is of a newer format, whose keys we cannot judge.
bool conform_file(Value& root, const Shape& shape, Report& report);

}  // namespace tfpgen::config
