#include "source/constraints.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "support/text.hpp"

namespace tfpgen::source {
namespace {

using Statement = std::vector<std::string>;

// A .pcf has one on each line. An .lpf's end at a semicolon, and may run over several.
std::vector<Statement> statements_of(std::string_view text) {
  std::vector<Statement> statements;
  std::string open;
  for (std::string line : split(text, '\n')) {
    line.erase(std::min({line.find('#'), line.find("//"), line.size()}));
    std::ranges::replace_if(
        line, [](char c) { return c == '"' || c == '\t' || c == '\r'; }, ' ');
    if (trimmed(line).starts_with("set_")) {
      statements.push_back(words(line));
      continue;
    }
    open += ' ';
    for (const char c : line) {
      c == ';' ? statements.push_back(words(std::exchange(open, ""))) : open.push_back(c);
    }
  }
  return statements;
}

std::optional<double> megahertz_in(const std::string& number, const std::string& unit) {
  char* end = nullptr;
  const double value = std::strtod(number.c_str(), &end);
  const std::string scale = lower_case(*end != 0 ? end : unit);
  const double mhz = value / (scale == "khz" ? 1e3 : scale == "hz" ? 1e6 : 1);
  return mhz >= 0.001 && mhz <= 400 ? std::optional(mhz) : std::nullopt;
}

}  // namespace

std::map<std::string, PortConstraint> read_constraints(std::string_view text) {
  std::map<std::string, PortConstraint> ports;
  for (const Statement& said : statements_of(text)) {
    if (said.size() < 3) continue;
    const std::string command = lower_case(said[0]);
    if (command == "set_frequency") {
      ports[said[1]].mhz = megahertz_in(said[2], "");
    } else if (command == "set_io") {
      Statement plain;
      for (std::size_t at = 1; at < said.size(); ++at) {
        if (!said[at].starts_with('-')) plain.push_back(said[at]);
        if (said[at].starts_with("-pullup") || said[at] == "-io_std") ++at;
      }
      if (plain.size() >= 2) ports[plain[0]].pin = plain[1];
    } else if (command == "locate" && said.size() >= 5) {
      ports[said[2]].pin = said[4];
    } else if (command == "frequency" && said.size() >= 4) {
      ports[said[2]].mhz = megahertz_in(said[3], said.size() > 4 ? said[4] : "");
    } else if (command == "iobuf") {
      ports[said[2]].is_differential |= std::ranges::any_of(said, [](const std::string& word) {
        const std::string setting = upper_case(word);
        return setting.starts_with("IO_TYPE=") &&
               (setting.ends_with('D') || setting.starts_with("IO_TYPE=LVDS"));
      });
    }
  }
  return ports;
}

}  // namespace tfpgen::source
