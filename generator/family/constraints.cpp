#include "family/constraints.hpp"

#include <algorithm>
#include <cstdlib>

#include "support/text.hpp"

namespace tfpgen::family {

std::vector<std::vector<std::string>> statements_of(std::string_view text, char end) {
  std::string plain;
  for (const std::string& line : split(text, '\n'))
    plain += line.substr(0, std::min(line.find('#'), line.find("//"))) + "\n";
  std::ranges::replace_if(
      plain, [&](char c) { return c != end && (c == '"' || c == '\t' || c == '\r' || c == '\n'); },
      ' ');
  std::vector<std::vector<std::string>> statements;
  for (const std::string& statement : split(plain, end)) statements.push_back(words(statement));
  return statements;
}

std::optional<double> megahertz_in(const std::string& number, const std::string& unit) {
  char* end = nullptr;
  const double value = std::strtod(number.c_str(), &end);
  const std::string scale = lower_case(*end != 0 ? end : unit);
  const double mhz = value / (scale == "khz" ? 1e3 : scale == "hz" ? 1e6 : 1);
  return mhz >= 0.001 && mhz <= 400 ? std::optional(mhz) : std::nullopt;
}

}  // namespace tfpgen::family
