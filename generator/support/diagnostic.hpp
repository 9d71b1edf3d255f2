#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "support/codes.hpp"
#include "support/failure.hpp"

namespace tfpgen {

enum class Severity { error, warning };

struct Diagnostic {
  std::string file;
  std::string pointer;  // a JSON pointer, "line 3", or empty for the whole file
  Code code = Code::internal;
  std::string message;
  std::string help;  // the way forward
  std::string note;
  Severity severity = Severity::error;
};

std::string to_text(const Diagnostic& diagnostic);

// Ends the command with one error.
[[noreturn]] void fail(const Diagnostic& diagnostic, ExitCode code = ExitCode::bad_input);

class Diagnostics {
 public:
  void error(Diagnostic diagnostic);
  void warn(Diagnostic diagnostic);

  [[nodiscard]] bool has_errors() const;
  [[nodiscard]] bool has(Code code, std::string_view pointer) const;
  [[nodiscard]] const std::vector<Diagnostic>& all() const { return all_; }
  [[nodiscard]] std::string text() const;

 private:
  std::vector<Diagnostic> all_;
};

}  // namespace tfpgen
