#include "support/diagnostic.hpp"

#include <algorithm>

namespace tfpgen {

std::string to_text(const Diagnostic& diagnostic) {
  std::string text;
  if (!diagnostic.file.empty()) text += diagnostic.file + ": ";
  if (!diagnostic.pointer.empty()) text += diagnostic.pointer + ": ";
  text += diagnostic.severity == Severity::error ? "error[" : "warning[";
  text += name_of(diagnostic.code) + "]: " + diagnostic.message + "\n";
  if (!diagnostic.note.empty()) text += "  note: " + diagnostic.note + "\n";
  if (!diagnostic.help.empty()) text += "  help: " + diagnostic.help + "\n";
  return text;
}

void fail(const Diagnostic& diagnostic, ExitCode code) { throw Failure(code, to_text(diagnostic)); }

void Diagnostics::error(Diagnostic diagnostic) {
  diagnostic.severity = Severity::error;
  all_.push_back(std::move(diagnostic));
}

void Diagnostics::warn(Diagnostic diagnostic) {
  diagnostic.severity = Severity::warning;
  all_.push_back(std::move(diagnostic));
}

bool Diagnostics::has_errors() const {
  return std::ranges::any_of(all_, [](const auto& one) { return one.severity == Severity::error; });
}

bool Diagnostics::has(Code code, std::string_view pointer) const {
  return std::ranges::any_of(
      all_, [&](const auto& one) { return one.code == code && one.pointer == pointer; });
}

std::string Diagnostics::text() const {
  std::string text;
  for (const auto& one : all_) text += to_text(one);
  return text;
}

}  // namespace tfpgen
