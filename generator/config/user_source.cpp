#include "config/user_source.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "config/names.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace tfpgen::config {
namespace {

constexpr int max_paths = 1000;

// Every whole number below this is exact as a double.
constexpr double parameter_limit = 9007199254740992.0;

std::vector<std::string> read_paths(const Value& list, const fs::path& folder, fs::file_type type,
                                    Report& report) {
  std::vector<std::string> paths;
  std::map<fs::path, const Value*> seen;
  for (const auto& item : list.children) {
    if (!item.usable()) continue;
    std::error_code ignored;
    const fs::path path = folder / item.text;
    if (fs::status(path, ignored).type() != type) {
      report.error(
          item, Code::file_not_found,
          fmt::format("there is no {} {}", type == fs::file_type::directory ? "folder" : "file",
                      in_quotes(path.string())),
          "paths start in the config's folder, and take no wildcards");
    } else if (const auto [first, is_new] = seen.emplace(fs::canonical(path, ignored), &item);
               !is_new) {
      report.error(item, Code::duplicate_file,
                   fmt::format("{} is already listed, at {}", item.shown(), first->second->pointer),
                   "keep one of them");
    }
    paths.push_back(item.text);
  }
  return paths;
}

void read_ports(const Value& source, UserSource& user, Report& report) {
  std::map<std::string, std::string> ours;
  for (const auto& port : source["ports"].children) {
    if (!port.usable()) continue;
    user.ports[port.key] = port.text;
    if (const auto [first, is_new] = ours.emplace(port.text, port.key); !is_new) {
      report.error(port, Code::conflict,
                   fmt::format("{} is already {}", port.shown(), first->second),
                   "name a different port for each");
    }
    if ((port.key == "x" || port.key == "y") && !source["latency"].given()) {
      report.error(port, Code::conflict, "only a source with a latency is given x and y",
                   R"(add "latency": the clocks from x and y to the colour)");
    }
  }
}

// The base and digits of a Verilog number such as 8'hFF; nothing for any other text.
std::optional<std::pair<int, std::string>> split_literal(const std::string& text) {
  static const std::map<char, int> bases{{'b', 2}, {'o', 8}, {'d', 10}, {'h', 16}};
  const std::string word = replace_all(lower_case(trimmed(text)), "_", "");
  const auto tick = word.find_first_not_of("-0123456789");
  if (tick == std::string::npos || word[tick] != '\'') return std::nullopt;
  const auto base = bases.find(word[tick + 1]);
  if (base == bases.end() || word.starts_with('-')) return std::pair{10, ""};
  return std::pair{base->second, word.substr(tick + 2)};
}

// Not a number if the text is a Verilog number that has no plain value, such as 4'bxx01.
std::optional<double> parameter_number(const std::string& text) {
  const auto literal = split_literal(text);
  if (!literal) return parse_number(text);
  const auto& [base, digits] = *literal;
  std::uint64_t number = 0;
  const char* const end = digits.data() + digits.size();
  const auto result = std::from_chars(digits.data(), end, number, base);
  return result.ec == std::errc{} && result.ptr == end ? static_cast<double>(number) : std::nan("");
}

void read_parameter(const Value& value, UserSource& user, Report& report) {
  const auto number = parameter_number(value.text);
  if (number && *number == std::floor(*number) && std::abs(*number) < parameter_limit) {
    user.parameters[value.key] = static_cast<std::int64_t>(*number);
  } else if (value.kind == Value::Kind::text && !number && printable(value.text) == value.text) {
    user.parameters[value.key] = value.text;
  } else {
    report.error(value, Code::wrong_type, value.shown() + " cannot be passed as a parameter",
                 "write a whole number of up to 53 bits, or one line of text");
  }
}

Shape line() { return Shape::text(line_rule()); }
Shape identifier() { return Shape::text(identifier_rule()); }

Shape ports_shape() {
  std::vector<Key> keys;
  for (const std::string port : {"clk", "rst", "rst_n", "r", "g", "b", "de", "hsync", "vsync", "x",
                                 "y", "leds", "buttons"}) {
    keys.push_back({port, identifier(), "Your module's name for " + port + "."});
  }
  return Shape::record(std::move(keys));
}

}  // namespace

Shape user_source_shape() {
  return Shape::record({
      {"files", Shape::list(line(), 1, max_paths),
       "Your Verilog or SystemVerilog files, relative to the config.", Key::must},
      {"top", identifier(), "The module that makes the picture.", Key::must},
      {"latency", Shape::integer(0, 64),
       "Clocks from x and y to the colour. If given, tfpgen makes the timing."},
      {"ports", ports_shape(), "Your names for the ports, where they differ from tfpgen's."},
      {"parameters",
       Shape::table(identifier_rule(),
                    Shape::text({.noun = "a number or a text", .numeric = true})),
       "Values for the top module's parameters: whole numbers or texts."},
      {"include_dirs", Shape::list(line(), 0, max_paths), "Folders that `include searches."},
      {"data", Shape::list(line(), 0, max_paths), "Files that the design reads with $readmemh."},
  });
}

UserSource read_user_source(const Value& source, const fs::path& folder, Report& report) {
  UserSource user;
  user.files = read_paths(source["files"], folder, fs::file_type::regular, report);
  user.top = source["top"].text;
  if (source["latency"].usable()) user.latency = source["latency"].integer();
  read_ports(source, user, report);
  for (const auto& parameter : source["parameters"].children) {
    if (parameter.usable()) read_parameter(parameter, user, report);
  }
  user.include_dirs = read_paths(source["include_dirs"], folder, fs::file_type::directory, report);
  user.data = read_paths(source["data"], folder, fs::file_type::regular, report);
  return user;
}

}  // namespace tfpgen::config
