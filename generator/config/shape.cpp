#include "config/shape.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>

#include "support/text.hpp"

namespace tfpgen::config {
namespace {

constexpr int format_version = 1;
constexpr std::size_t max_table_entries = 1000;

bool is_scalar(const Value& value) {
  return value.kind != Value::Kind::list && value.kind != Value::Kind::object;
}

std::string clean(std::string_view text) { return lower_case(trimmed(text)); }

std::string wanted(const Shape& shape) {
  const auto range = fmt::format("from {} to {}", shape.minimum, shape.maximum);
  switch (shape.kind) {
    case Shape::Kind::boolean:
      return "true or false";
    case Shape::Kind::integer:
      return "a whole number " + range;
    case Shape::Kind::megahertz:
      return "a number of MHz " + range;
    case Shape::Kind::choice:
      return "one of " + join(shape.choices, ", ");
    case Shape::Kind::text:
      return shape.rule.noun.empty() ? "text in quotes" : shape.rule.noun;
    case Shape::Kind::list:
      return "a list in [ ]";
    case Shape::Kind::either:
      return wanted(shape.inner[0]) +
             (shape.inner.size() > 2 ? ", " + wanted(shape.inner[1]) : "") + ", or " +
             wanted(shape.inner.back());
    default:
      return "an object in { }";
  }
}

void reject(Value& value, Report& report, Code code, const std::string& message,
            const std::string& help) {
  report.error(value, code, message, help);
  value.kind = Value::Kind::rejected;
  value.children.clear();
}

void reject_type(Value& value, const Shape& shape, Report& report) {
  reject(value, report, Code::wrong_type, value.shown() + " is the wrong kind of value",
         "write " + wanted(shape));
}

bool type_fits(const Value& value, const Shape& shape) {
  switch (shape.kind) {
    case Shape::Kind::list:  // one text stands for a list of one
      return value.kind == Value::Kind::list ||
             (value.kind == Value::Kind::text && shape.minimum <= 1 && !shape.gaps);
    case Shape::Kind::record:
    case Shape::Kind::table:
      return value.kind == Value::Kind::object;
    case Shape::Kind::either:
      return std::ranges::any_of(shape.inner,
                                 [&](const Shape& one) { return type_fits(value, one); });
    default:
      return is_scalar(value) && value.kind != Value::Kind::null;
  }
}

const Shape& alternative(const Value& value, const Shape& shape) {
  if (is_scalar(value)) return shape.inner[0];
  return value.kind == Value::Kind::list ? shape.inner[1] : shape.inner.back();
}

void conform_boolean(Value& value, const Shape& shape, Report& report) {
  const auto truth = parse_truth(value.text);
  if (!truth) return reject_type(value, shape, report);
  value.kind = Value::Kind::boolean;
  value.text = *truth ? "true" : "false";
}

void conform_number(Value& value, const Shape& shape, Report& report) {
  std::string word = clean(value.text);
  if (shape.kind == Shape::Kind::megahertz && word.ends_with("mhz")) word.resize(word.size() - 3);
  const auto number = parse_number(word);
  // Datasheets print an ID such as 0510 in hex with no prefix.
  const auto as_hex = parse_number("0x" + word);
  if (shape.hex && as_hex && as_hex != number && (word.starts_with('0') || !number)) {
    return reject(
        value, report, Code::ambiguous_number, value.shown() + " looks like hex without its 0x",
        fmt::format("write {}, or a decimal number with no leading zero", in_quotes("0x" + word)));
  }
  if (!number || (shape.kind == Shape::Kind::integer && *number != std::floor(*number))) {
    return reject_type(value, shape, report);
  }
  if (*number < shape.minimum || *number > shape.maximum) {
    return reject(value, report, Code::out_of_range, value.shown() + " is out of range",
                  "write " + wanted(shape));
  }
  value.kind = Value::Kind::number;
  value.number = *number;
}

void conform_choice(Value& value, const Shape& shape, Report& report) {
  std::string word = clean(value.text);
  for (const auto& [alias, meaning] : shape.aliases) {
    if (word == alias) word = meaning;
  }
  const auto number = parse_number(word);
  for (const auto& choice : shape.choices) {
    if (lower_case(choice) != word && !(number && number == parse_number(choice))) continue;
    value.text = choice;
    value.number = number.value_or(0);
    return;
  }
  const std::string all = "write " + wanted(shape);
  for (const auto& [refused, reason] : shape.refusals) {
    if (word == refused)
      return reject(value, report, Code::unknown_value, value.shown() + " " + reason, all);
  }
  reject(value, report, Code::unknown_value, value.shown() + " is not a value that this key takes",
         number ? all : suggestion(word, shape.choices, all));
}

bool follows_rule(Value& value, const std::string& text, const TextRule& rule, Report& report) {
  if (rule.accepts == nullptr || rule.accepts(text)) return true;
  reject(value, report, rule.code, fmt::format("{} is not {}", in_quotes(text), rule.noun),
         rule.help);
  return false;
}

void conform_text(Value& value, const Shape& shape, Report& report) {
  if (value.kind == Value::Kind::boolean && !shape.rule.truths)
    return reject_type(value, shape, report);
  if (shape.rule.trims) value.text = std::string(trimmed(value.text));
  follows_rule(value, value.text, shape.rule, report);
}

void conform_list(Value& value, const Shape& shape, Report& report) {
  if (value.kind == Value::Kind::text) {
    value.children.push_back(Value(value));
    value.kind = Value::Kind::list;
  }
  const auto count = static_cast<double>(value.children.size());
  if (count < shape.minimum || count > shape.maximum) {
    return reject(value, report, Code::wrong_length, fmt::format("this list has {} items", count),
                  shape.minimum == shape.maximum
                      ? fmt::format("give exactly {}", shape.minimum)
                      : fmt::format("give from {} to {}", shape.minimum, shape.maximum));
  }
  for (auto& item : value.children) {
    if (item.given() || !shape.gaps) conform(item, shape.inner[0], report);
  }
}

// Of two members with one key we cannot tell which is meant, so neither is used.
void reject_duplicates(Value& object, Report& report) {
  std::map<std::string, std::size_t> places;
  std::vector<Value> unique;
  for (auto& member : object.children) {
    const auto [place, is_new] = places.emplace(member.key, unique.size());
    if (is_new) {
      unique.push_back(std::move(member));
      continue;
    }
    reject(member, report, Code::duplicate_key, in_quotes(member.key) + " is given more than once",
           "keep one of them");
    unique[place->second] = std::move(member);
  }
  object.children = std::move(unique);
}

// A likely misspelling takes the name that it meant, so that no rule misses that key.
void reject_unknown_key(Value member, Value& object, const Shape& shape, Report& report) {
  std::vector<std::string> names;
  for (const auto& key : shape.keys) {
    if (key.name.find('[') == std::string::npos) names.push_back(key.name);
  }
  reject(member, report, Code::unknown_key, in_quotes(member.key) + " is not a known key",
         suggestion(member.key, names, "the keys here are " + join(names, ", ")));
  const auto meant = nearest_spelling(member.key, names);
  if (!meant || object[*meant].kind != Value::Kind::absent) return;
  member.key = *meant;
  object.children.push_back(std::move(member));
}

void conform_record(Value& value, const Shape& shape, Report& report) {
  std::vector<Value> unknown;
  for (auto& member : std::exchange(value.children, {})) {
    const auto key = std::ranges::find(shape.keys, clean(member.key), &Key::name);
    if (key == shape.keys.end()) {
      unknown.push_back(std::move(member));
      continue;
    }
    member.key = key->name;
    if (member.usable()) conform(member, key->shape, report);
    value.children.push_back(std::move(member));
  }
  reject_duplicates(value, report);
  for (auto& member : unknown) {
    if (!report.full()) reject_unknown_key(std::move(member), value, shape, report);
  }
}

void conform_table(Value& value, const Shape& shape, Report& report) {
  if (value.children.size() > max_table_entries) {
    return reject(value, report, Code::wrong_length,
                  fmt::format("this object has {} entries", value.children.size()),
                  fmt::format("give at most {}", max_table_entries));
  }
  for (auto& member : value.children) {
    if (follows_rule(member, member.key, shape.rule, report) && member.given()) {
      conform(member, shape.inner[0], report);
    }
  }
  reject_duplicates(value, report);
}

}  // namespace

void conform(Value& value, const Shape& shape, Report& report) {
  if (!type_fits(value, shape)) return reject_type(value, shape, report);
  switch (shape.kind) {
    case Shape::Kind::boolean:
      return conform_boolean(value, shape, report);
    case Shape::Kind::integer:
    case Shape::Kind::megahertz:
      return conform_number(value, shape, report);
    case Shape::Kind::choice:
      return conform_choice(value, shape, report);
    case Shape::Kind::text:
      return conform_text(value, shape, report);
    case Shape::Kind::list:
      return conform_list(value, shape, report);
    case Shape::Kind::record:
      return conform_record(value, shape, report);
    case Shape::Kind::table:
      return conform_table(value, shape, report);
    case Shape::Kind::either:
      // The help then names the other kinds too.
      if (alternative(value, shape).kind == Shape::Kind::boolean)
        return conform_boolean(value, shape, report);
      return conform(value, alternative(value, shape), report);
  }
}

std::optional<bool> parse_truth(std::string_view text) {
  const std::string word = clean(text);
  if (word == "true" || word == "yes" || word == "on" || word == "1") return true;
  if (word == "false" || word == "no" || word == "off" || word == "0") return false;
  return std::nullopt;
}

void require_keys(const Value& value, const Shape& shape, Report& report) {
  if (!value.usable()) return;
  if (shape.kind == Shape::Kind::either) {
    return require_keys(value, alternative(value, shape), report);
  }
  for (const auto& key : shape.keys) {
    if (key.required && !value[key.name].given() &&
        (key.unless.empty() || !value[key.unless].given())) {
      report.error({.file = value.file, .pointer = child_pointer(value.pointer, key.name)},
                   Code::missing_key, in_quotes(key.name) + " is missing",
                   "add it: " + key.description);
    }
    require_keys(value[key.name], key.shape, report);
  }
  if (shape.inner.empty()) return;
  for (const auto& child : value.children) require_keys(child, shape.inner[0], report);
}

std::optional<double> parse_number(std::string_view text) {
  const std::string word = clean(text);
  std::string_view digits = word;
  const bool negative = digits.starts_with('-');
  if (negative || digits.starts_with('+')) digits.remove_prefix(1);
  const bool hex = digits.starts_with("0x");
  if (hex) digits.remove_prefix(2);
  if (digits.starts_with('-') || (hex && digits.find_first_of(".p") != std::string_view::npos)) {
    return std::nullopt;
  }
  double number = 0;
  const char* const end = digits.data() + digits.size();
  const auto result = std::from_chars(digits.data(), end, number,
                                      hex ? std::chars_format::hex : std::chars_format::general);
  if (result.ec != std::errc{} || result.ptr != end || !std::isfinite(number)) return std::nullopt;
  return negative ? -number : number;
}

Shape file_shape(std::vector<Key> keys) {
  keys.insert(keys.begin(), {{"$schema", Shape::text(), "Where an editor finds the JSON Schema."},
                             {"format_version", Shape::integer(1, format_version),
                              "The version of this file format."}});
  return Shape::record(std::move(keys));
}

bool conform_file(Value& root, const Shape& shape, Report& report) {
  for (const auto& member : root.children) {
    if (clean(member.key) != "format_version") continue;
    if (parse_number(member.text).value_or(0) < format_version + 1) continue;
    report.error(member, Code::newer_format,
                 fmt::format("format_version {} is newer than version {}, which this tfpgen reads",
                             member.shown(), format_version),
                 "use a newer tfpgen");
    return false;
  }
  conform(root, shape, report);
  return true;
}

Shape Shape::boolean() { return {.kind = Kind::boolean}; }

Shape Shape::integer(double minimum, double maximum) { return {Kind::integer, minimum, maximum}; }

Shape Shape::hex_integer(double maximum) {
  return {.kind = Kind::integer, .maximum = maximum, .hex = true};
}

Shape Shape::megahertz(double minimum, double maximum) {
  return {Kind::megahertz, minimum, maximum};
}

Shape Shape::choice(std::vector<std::string> choices, Aliases aliases) {
  return {.kind = Kind::choice, .choices = std::move(choices), .aliases = std::move(aliases)};
}

Shape Shape::text(TextRule rule, std::vector<std::string> examples) {
  return {.kind = Kind::text, .choices = std::move(examples), .rule = std::move(rule)};
}

Shape Shape::list(Shape item, int minimum, int maximum, bool gaps) {
  Shape shape{Kind::list, static_cast<double>(minimum), static_cast<double>(maximum)};
  shape.inner.push_back(std::move(item));
  shape.gaps = gaps;
  return shape;
}

Shape Shape::record(std::vector<Key> keys) {
  return {.kind = Kind::record, .keys = std::move(keys)};
}

Shape Shape::table(TextRule rule, Shape entry) {
  return {.kind = Kind::table, .rule = std::move(rule), .inner = {std::move(entry)}};
}

Shape Shape::either(Shape scalar, Shape compound) {
  return {.kind = Kind::either, .inner = {std::move(scalar), std::move(compound)}};
}

Shape Shape::either(Shape scalar, Shape list, Shape record) {
  return {.kind = Kind::either, .inner = {std::move(scalar), std::move(list), std::move(record)}};
}

}  // namespace tfpgen::config
