#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "support/failure.hpp"
#include "support/files.hpp"

namespace tfpgen::regress {

// A case goes through them in this order, up to its last.
enum class Step : std::uint8_t { generate, lint, check, build };

inline const char* step_name(Step step) {
  constexpr const char* names[] = {"generate", "lint", "check", "build"};
  return names[static_cast<int>(step)];
}

struct Case {
  std::string name;                      // a name of the matrix, or the path of a user's config
  std::optional<std::string> text;       // the config, if it is the matrix's
  Step last = Step::check;               // a config with no board is never built
  std::string level = "rtl";             // of its check
  std::vector<std::string> check_flags;  // further ones
};

struct Fault {
  ExitCode code = ExitCode::mismatch;
  std::string message;
};

struct Result {
  Case subject;
  Step reached = Step::generate;  // every earlier step passed
  std::optional<Fault> fault;     // of that step
  std::string repeat;             // with a fault, the command that shows it again
  std::string notices;            // of edited files that were moved out of the way
  double seconds = 0;
  bool is_whole_top = false;  // which has no Verilog of ours to lint
};

// Empty filters choose every name; otherwise it must contain one of them.
inline bool is_chosen(const std::string& name, const std::vector<std::string>& filters) {
  for (const auto& filter : filters) {
    if (name.find(filter) != std::string::npos) return true;
  }
  return filters.empty();
}

}  // namespace tfpgen::regress
