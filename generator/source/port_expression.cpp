#include "source/port_expression.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cctype>
#include <charconv>

#include "support/text.hpp"

namespace tfpgen::source {
namespace {

constexpr int widest_expression = 4096;
constexpr int deepest_expression = 32;
constexpr const char* grammar =
    "write names, selects such as a[3] or a[5:4], {a, b}, {2{a}}, constants such as 2'b01, ! and ~";

class Translator {
 public:
  Translator(std::string_view text, const FindNet& find) : rest_(text), find_(find) {}

  Bits whole(int plain_width) {
    Bits bits = operand(plain_width, 0);
    if (!trimmed(rest_).empty()) refuse();
    return bits;
  }

 private:
  [[noreturn]] void refuse() const {
    const auto rest = trimmed(rest_);
    throw BadExpression(rest.empty() ? "it ends too soon"
                                     : fmt::format("it makes no sense from {} on", in_quotes(rest)),
                        grammar);
  }

  bool accept(char mark) {
    rest_ = trimmed(rest_);
    if (!rest_.starts_with(mark)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  void expect(char mark) {
    if (!accept(mark)) refuse();
  }

  std::string word() {
    rest_ = trimmed(rest_);
    const auto* const end = std::ranges::find_if(
        rest_, [](unsigned char c) { return std::isalnum(c) == 0 && c != '_' && c != '$'; });
    std::string text(rest_.begin(), end);
    if (text.empty()) refuse();
    rest_.remove_prefix(text.size());
    return text;
  }

  static std::uint64_t number(const std::string& text, int base = 10) {
    const std::string digits = replace_all(text, "_", "");
    const char* const end = digits.data() + digits.size();
    std::uint64_t value = 0;
    const auto result = std::from_chars(digits.data(), end, value, base);
    if (result.ec == std::errc{} && result.ptr == end) return value;
    throw BadExpression(in_quotes(text) + " is no number of up to 64 bits",
                        "write one such as 5, 2'b01 or 8'hFF, with no x or z");
  }

  static int checked_width(std::uint64_t width) {
    if (width >= 1 && width <= widest_expression) return static_cast<int>(width);
    throw BadExpression(fmt::format("it has a part of {} bits", width),
                        fmt::format("keep it to 1 to {}", widest_expression));
  }

  // `plain_width` is 0 inside {}.
  Bits operand(int plain_width, int depth) {
    if (depth > deepest_expression) refuse();
    if (accept('{')) return concatenation(depth + 1);
    const bool logical = accept('!');
    if (logical || accept('~')) {
      negates_each_bit_ = false;
      const Bits inner = operand(plain_width, depth + 1);
      const std::string text = inner.text[0] == '~' ? "(" + inner.text + ")" : inner.text;
      if (logical && inner.width > 1 && !negates_each_bit_) return {"~|" + text, 1};
      return {"~" + text, inner.width};
    }
    const std::string first = word();
    return std::isdigit(first[0]) != 0 ? constant(first, plain_width) : net(first);
  }

  Bits concatenation(int depth) {
    const auto repeats = rest_.find_first_not_of(" 0123456789");
    if (repeats != std::string_view::npos && rest_[repeats] == '{' &&
        !trimmed(rest_.substr(0, repeats)).empty()) {
      const std::uint64_t count = checked_width(number(word()));
      const Bits inner = operand(0, depth);
      expect('}');
      return {fmt::format("{{{}{}}}", count, inner.text), checked_width(count * inner.width)};
    }
    std::vector<std::string> parts;
    int width = 0;
    while (parts.empty() || accept(',')) {
      const Bits part = operand(0, depth);
      parts.push_back(part.text);
      width = checked_width(width + part.width);
    }
    expect('}');
    return {"{" + join(parts, ", ") + "}", width};
  }

  Bits constant(const std::string& first, int width) {
    std::uint64_t value = number(first);
    if (accept('\'')) {
      static const std::map<char, int> bases{{'b', 2}, {'o', 8}, {'d', 10}, {'h', 16}};
      const std::string digits = lower_case(word());
      width = checked_width(value);
      value = bases.contains(digits[0]) ? number(digits.substr(1), bases.at(digits[0]))
                                        : number("'" + digits);
    } else if (width == 0) {
      throw BadExpression(fmt::format("{} has no size, which it needs inside {{}}", first),
                          "write it as 1'b0 or 2'd3");
    }
    if (static_cast<int>(std::bit_width(value)) > width) {
      throw BadExpression(
          fmt::format("{} does not fit {} bit{}", value, width, width == 1 ? "" : "s"),
          "write a smaller number, or one with its size, such as 4'd9");
    }
    return {fmt::format("{}'d{}", width, value), width};
  }

  Bits net(const std::string& name) {
    const bool is_selected = accept('[');
    const NamedNet named = find_(name, is_selected);
    negates_each_bit_ = named.negates_each_bit;
    if (!is_selected) return {named.net, checked_width(named.shape.bits)};
    const std::int64_t high = position(name, named.shape);
    const std::int64_t low = accept(':') ? position(name, named.shape) : high;
    expect(']');
    if (high == low) return {fmt::format("{}[{}]", named.net, high), 1};
    if (high > low)
      return {fmt::format("{}[{}:{}]", named.net, high, low), checked_width(high - low + 1)};
    throw BadExpression(fmt::format("the select of {} runs the other way from its range", name),
                        "swap its bounds, or list the bits in {}");
  }

  // Reads an index, and counts from the lowest bit.
  std::int64_t position(const std::string& name, verilog::Shape shape) {
    const std::uint64_t written = number(word());
    if (shape.ranges == 0) shape.left = shape.bits - 1;
    if (std::abs(shape.left - shape.right) + 1 != shape.bits) {
      throw BadExpression(name + " has more than one range", "use all of it, with no select");
    }
    const auto index = static_cast<std::int64_t>(std::min<std::uint64_t>(written, INT32_MAX));
    const std::int64_t place =
        shape.left >= shape.right ? index - shape.right : shape.right - index;
    if (place >= 0 && place < shape.bits) return place;
    throw BadExpression(fmt::format("{} has no bit {}", name, written),
                        fmt::format("select within [{}:{}]", shape.left, shape.right));
  }

  std::string_view rest_;
  const FindNet& find_;
  bool negates_each_bit_ = false;  // of the latest name
};

}  // namespace

Bits translate(const std::string& expression, int plain_width, const FindNet& find) {
  return Translator(expression, find).whole(plain_width);
}

}  // namespace tfpgen::source
