#include "config/value.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.hpp"

namespace tfpgen::config {

const Value& Value::operator[](std::string_view name) const {
  static const Value absent;
  const auto found = std::ranges::find(children, name, &Value::key);
  return found == children.end() ? absent : *found;
}

std::vector<std::string> Value::texts() const {
  std::vector<std::string> found;
  for (const auto& item : children) {
    if (item.usable()) found.push_back(item.text);
  }
  return found;
}

std::string Value::shown() const {
  if (kind == Kind::list) return "a list";
  if (kind == Kind::object) return "an object";
  if (kind == Kind::null) return "null";
  const std::string quoted = in_quotes(text);
  return kind == Kind::text ? quoted : quoted.substr(1, quoted.size() - 2);
}

std::string child_pointer(const std::string& parent, std::string_view key) {
  const std::string quoted = in_quotes(key);
  const std::string step = quoted.substr(1, quoted.size() - 2);
  return parent + "/" + replace_all(replace_all(step, "~", "~0"), "/", "~1");
}

void Report::error(const Value& at, Code code, std::string message, std::string help) {
  ++errors_;
  if (errors_ > max_errors + 1) return;
  if (full()) {
    diagnostics_->error({at.file, "", Code::too_many_errors,
                         fmt::format("stopped after {} errors", max_errors),
                         "check that this is the file you meant"});
    return;
  }
  diagnostics_->error({at.file, at.pointer, code, std::move(message), std::move(help)});
}

void Report::warn(const Value& at, Code code, std::string message, std::string help) {
  diagnostics_->warn({at.file, at.pointer, code, std::move(message), std::move(help)});
}

std::string suggestion(std::string_view text, const std::vector<std::string>& choices,
                       const std::string& otherwise) {
  const auto nearest = nearest_spelling(text, choices);
  return nearest ? fmt::format("did you mean {}?", in_quotes(*nearest)) : otherwise;
}

}  // namespace tfpgen::config
