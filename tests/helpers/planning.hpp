#pragma once

#include <optional>
#include <stdexcept>
#include <string>

#include "plan/catalog.hpp"
#include "plan/design.hpp"

namespace tfpgen::test {

struct Planned {
  Diagnostics diagnostics;
  std::optional<plan::Design> design;
};

// `entries` are a config's, without the braces.
inline Planned try_to_plan(const std::string& entries) {
  Planned planned;
  const auto config =
      config::parse_config(plan::catalog(), "{" + entries + "}", "test.json", planned.diagnostics);
  if (config) planned.design = plan::plan_design(*config, planned.diagnostics);
  return planned;
}

inline plan::Design design_of(const std::string& entries) {
  const auto planned = try_to_plan(entries);
  if (!planned.design) throw std::runtime_error(planned.diagnostics.text());
  return *planned.design;
}

}  // namespace tfpgen::test
