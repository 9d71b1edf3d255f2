#include "source/verilog/expression.hpp"

#include <bit>
#include <charconv>
#include <map>

#include "support/text.hpp"

namespace tfpgen::verilog {
namespace {

using Number = std::int64_t;

constexpr std::size_t max_tokens = 1000;

// Bounds the stack, also where one expression leads to another through a parameter.
class Level {
 public:
  Level() {
    if (open_ == most_open) throw Unknown("an expression that is nested too deeply");
    ++open_;
  }
  ~Level() { --open_; }
  Level(const Level&) = delete;
  Level& operator=(const Level&) = delete;

 private:
  static constexpr int most_open = 2000;
  static inline thread_local int open_ = 0;
};

[[noreturn]] void cannot_evaluate(std::string_view what) {
  throw Unknown(in_quotes(what) + ", which tfpgen does not evaluate");
}

[[noreturn]] void out_of_range() { throw Unknown("a result that is undefined or too large"); }

Number digits_value(std::string_view text, int base) {
  const std::string digits = replace_all(trimmed(text), "_", "");
  Number value = 0;
  const char* const end = digits.data() + digits.size();
  const auto result = std::from_chars(digits.data(), end, value, base);
  if (result.ec != std::errc{} || result.ptr != end) cannot_evaluate(text);
  return value;
}

// From "'hFF" or "'sd3".
Number based_value(std::string_view literal, Number bits) {
  static const std::map<char, int> bases{{'b', 2}, {'o', 8}, {'d', 10}, {'h', 16}};
  const std::string text = lower_case(literal);
  const bool is_signed = text[1] == 's';
  const std::size_t base = is_signed ? 2 : 1;
  return truncated(digits_value(text.substr(base + 1), bases.at(text[base])), bits, is_signed);
}

Number product(Number a, Number b) {
  Number result = 0;
  if (__builtin_mul_overflow(a, b, &result)) out_of_range();
  return result;
}

Number sum(Number a, Number b) {
  Number result = 0;
  if (__builtin_add_overflow(a, b, &result)) out_of_range();
  return result;
}

Number power(Number base, Number exponent) {
  if (exponent < 0 || exponent > 63) out_of_range();
  Number result = 1;
  for (Number i = 0; i < exponent; ++i) result = product(result, base);
  return result;
}

Number quotient(Number a, Number b) {
  if (b == 0) out_of_range();
  return b == -1 ? product(a, b) : a / b;
}

Number shifted_right(Number a, Number b) {
  if (a < 0) out_of_range();
  return a / power(2, b);
}

Number shifted_left(Number a, Number b) { return product(a, power(2, b)); }
Number truth(bool holds) { return holds ? 1 : 0; }

struct Operator {
  int precedence = 0;
  Number (*apply)(Number, Number) = nullptr;
};

const std::map<std::string_view, Operator>& operators() {
  static const std::map<std::string_view, Operator> table{
      {"**", {11, power}},
      {"*", {10, product}},
      {"/", {10, quotient}},
      {"%", {10, [](Number a, Number b) { return a - quotient(a, b) * b; }}},
      {"+", {9, sum}},
      {"-", {9, [](Number a, Number b) { return sum(a, product(b, -1)); }}},
      {"<<", {8, shifted_left}},
      {"<<<", {8, shifted_left}},
      {">>", {8, shifted_right}},
      {">>>", {8, shifted_right}},
      {"<", {7, [](Number a, Number b) { return truth(a < b); }}},
      {"<=", {7, [](Number a, Number b) { return truth(a <= b); }}},
      {">", {7, [](Number a, Number b) { return truth(a > b); }}},
      {">=", {7, [](Number a, Number b) { return truth(a >= b); }}},
      {"==", {6, [](Number a, Number b) { return truth(a == b); }}},
      {"!=", {6, [](Number a, Number b) { return truth(a != b); }}},
      {"&", {5, [](Number a, Number b) { return a & b; }}},
      {"^", {4, [](Number a, Number b) { return a ^ b; }}},
      {"|", {3, [](Number a, Number b) { return a | b; }}},
      {"&&", {2, [](Number a, Number b) { return truth(a != 0 && b != 0); }}},
      {"||", {1, [](Number a, Number b) { return truth(a != 0 || b != 0); }}}};
  return table;
}

class Parser {
 public:
  Parser(Tokens tokens, const LookUp& look_up) : rest_(tokens), look_up_(look_up) {}

  Number whole() {
    const Number value = binary(1);
    if (!rest_.empty()) cannot_evaluate(rest_[0].text);
    return value;
  }

 private:
  [[nodiscard]] bool at(std::string_view text) const { return !rest_.empty() && rest_[0].is(text); }

  const Token& take() {
    if (rest_.empty()) throw Unknown("an expression that is not complete");
    const Token& token = rest_[0];
    rest_ = rest_.subspan(1);
    return token;
  }

  Number binary(int least_precedence) {
    Number value = operand();
    while (!rest_.empty()) {
      const auto found = operators().find(rest_[0].text);
      if (found == operators().end() || found->second.precedence < least_precedence) break;
      take();
      value = found->second.apply(value, binary(found->second.precedence + 1));
    }
    return value;
  }

  Number operand() {
    const Level level;
    if (at("(")) {
      const Tokens inside = enclosed(rest_, 0);
      rest_ = rest_.subspan(inside.size() + 1);
      take();
      return evaluate(inside, look_up_);
    }
    const Token& token = take();
    if (token.is("+")) return operand();
    if (token.is("-")) return product(operand(), -1);
    if (token.is("!")) return truth(operand() == 0);
    if (token.kind == Token::Kind::number) return number(token);
    if (token.kind == Token::Kind::directive) {
      throw Unknown("the macro " + printable(token.text) + ", which is not defined");
    }
    if (!token.is_name()) cannot_evaluate(token.text);
    return named(token);
  }

  Number number(const Token& token) {
    if (token.text.starts_with('\'')) return based_value(token.text, 32);
    const Number value = digits_value(token.text, 10);
    const bool is_size =
        !rest_.empty() && rest_[0].kind == Token::Kind::number && rest_[0].text.starts_with('\'');
    return is_size ? based_value(take().text, value) : value;
  }

  Number named(const Token& token) {
    if (token.is("$clog2")) {
      const Number value = operand();
      if (value < 0) out_of_range();
      return value == 0 ? 0 : static_cast<Number>(std::bit_width(std::uint64_t(value - 1)));
    }
    if (at("(")) cannot_evaluate(std::string(token.text) + "()");
    if (!at("::")) return look_up_("", token.text);
    take();
    return look_up_(token.text, take().text);
  }

  Tokens rest_;
  const LookUp& look_up_;
};

// The colon that belongs to the question mark at `question`.
std::size_t matching_colon(Tokens tokens, std::size_t question) {
  std::size_t at = question;
  for (int open = 1; open > 0; open += tokens[at].is("?") ? 1 : -1) {
    at = find_outside_brackets(tokens, at + 1, {"?", ":"});
    if (at == tokens.size()) throw Unknown("an expression that is not complete");
  }
  return at;
}

}  // namespace

Number truncated(Number value, Number bits, bool is_signed) {
  if (bits < 1) out_of_range();
  if (bits > 62) return value;
  const Number range = Number{1} << bits;
  const Number low = value & (range - 1);
  return is_signed && low >= range / 2 ? low - range : low;
}

Number evaluate(Tokens expression, const LookUp& look_up) {
  if (expression.size() > max_tokens) throw Unknown("an expression that is too long");
  const Level level;
  // Only the branch that is taken need have a value.
  const std::size_t question = find_outside_brackets(expression, 0, {"?"});
  if (question == expression.size()) return Parser(expression, look_up).whole();
  const std::size_t colon = matching_colon(expression, question);
  return evaluate(evaluate(expression.first(question), look_up) != 0
                      ? expression.subspan(question + 1, colon - question - 1)
                      : expression.subspan(colon + 1),
                  look_up);
}

}  // namespace tfpgen::verilog
