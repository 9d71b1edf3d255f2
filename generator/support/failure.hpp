#pragma once

#include <stdexcept>
#include <string>

namespace tfpgen {

enum class ExitCode {
  success = 0,
  mismatch = 1,
  bad_input = 2,
  tool_failed = 3,
  timing_missed = 4
};

// Ends the command. The message is complete, ready for standard error.
class Failure : public std::runtime_error {
 public:
  Failure(ExitCode code, const std::string& message) : std::runtime_error(message), code_(code) {}
  [[nodiscard]] ExitCode code() const { return code_; }

 private:
  ExitCode code_;
};

}  // namespace tfpgen
