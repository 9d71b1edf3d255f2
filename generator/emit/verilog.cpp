#include "emit/verilog.hpp"

#include <algorithm>
#include <stdexcept>

#include "emit/render.hpp"
#include "support/resources.hpp"
#include "support/text.hpp"

namespace tfpgen::emit {
namespace {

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

File module_file(const plan::Design& design, const plan::ModuleFile& file) {
  if (file.template_path.empty()) return {file.path, fill(design, file.module.skeleton)};
  auto lines = split(
      replace_all(resource(file.template_path), plan::template_prefix, design.module("")), '\n');
  for (const auto& parameter : file.module.parameters) {
    const auto set = [&](auto& line) {
      return set_default(line, parameter.first, parameter.second);
    };
    if (std::ranges::none_of(lines, set)) {
      throw std::logic_error(file.template_path + " has no parameter " + parameter.first);
    }
  }
  return {file.path, join(lines, "\n")};
}

std::string fill(const plan::Design& design, const Skeleton& skeleton) {
  nlohmann::json values{{"name", design.config.name}, {"title", design.config.part.title}};
  values.update(skeleton.values);
  return render(skeleton.path, values);
}

}  // namespace tfpgen::emit
