#include "emit/verilog.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "support/resources.hpp"
#include "support/text.hpp"

namespace tfpgen::emit {
namespace {

constexpr std::string_view template_prefix = "tfpgen_";

// Rewrites the value in "parameter [7:0] NAME = value,  // comment".
bool set_default(std::string& line, const std::string& name, const std::string& value) {
  const auto equals = line.find('=');
  if (!trimmed(line).starts_with("parameter ") || equals == std::string::npos) return false;
  if (words(line.substr(0, equals)).back() != name) return false;
  const auto code = trimmed(std::string_view(line).substr(0, line.find("//")));
  auto end = static_cast<std::size_t>(code.data() - line.data()) + code.size();
  if (code.back() == ',' || code.back() == ';') --end;
  line.replace(equals + 1, end - equals - 1, " " + value);
  return true;
}

}  // namespace

std::string kilohertz(Frequency rate) {
  return std::to_string(std::lround(std::ceil(rate.in_hz() / 1e3)));
}

std::string bytes_constant(std::span<const std::uint8_t> bytes, std::size_t first,
                           std::size_t count) {
  std::string text = fmt::format("{}'h", 8 * count);
  for (std::size_t offset = count; offset-- > 0;) {
    text += fmt::format("{:02X}", bytes[first + offset]);
    if (offset % 4 == 0 && offset > 0) text += '_';
  }
  return text;
}

File module_file(std::string_view resource_path, const std::string& name,
                 const Parameters& defaults) {
  auto lines = split(replace_all(resource(resource_path), template_prefix, name + "_"), '\n');
  for (const auto& parameter : defaults) {
    const auto set = [&](auto& line) {
      return set_default(line, parameter.first, parameter.second);
    };
    if (std::ranges::none_of(lines, set)) {
      throw std::logic_error(std::string(resource_path) + " has no parameter " + parameter.first);
    }
  }
  const auto role = fs::path(resource_path).filename().string().substr(template_prefix.size());
  return {"rtl/" + name + "_" + role, join(lines, "\n")};
}

std::string_view module_path(const std::string& role) {
  for (const auto& file : all_resources()) {
    if (file.path.ends_with("/tfpgen_" + role + ".v")) return file.path;
  }
  throw std::logic_error("no such module: " + role);
}

void add_modules(std::vector<File>& files, const std::string& name,
                 std::initializer_list<const char*> roles) {
  for (const char* role : roles) files.push_back(module_file(module_path(role), name));
}

}  // namespace tfpgen::emit
