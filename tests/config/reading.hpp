#pragma once

#include <gmock/gmock.h>

#include <stdexcept>
#include <string>
#include <vector>

#include "plan/catalog.hpp"

namespace tfpgen::config {

// Each diagnostic as "code pointer", so that a test also sees any that it did not expect.
using Findings = std::vector<std::string>;

inline Findings findings_of(const Diagnostics& diagnostics) {
  Findings found;
  for (const auto& one : diagnostics.all()) {
    EXPECT_FALSE(one.message.empty() || one.help.empty()) << to_text(one);
    found.push_back(one.pointer.empty() ? name_of(one.code)
                                        : name_of(one.code) + " " + one.pointer);
  }
  return found;
}

inline Config accepted(const std::string& text, const std::filesystem::path& file = "dvi.json") {
  Diagnostics diagnostics;
  auto config = parse_config(plan::catalog(), text, file, diagnostics);
  if (!config || !diagnostics.all().empty()) throw std::runtime_error(text + diagnostics.text());
  return *config;
}

// Accepted, with just these warnings.
inline Config warned(const std::string& text, const Findings& warnings,
                     const std::filesystem::path& file = "dvi.json") {
  Diagnostics diagnostics;
  auto config = parse_config(plan::catalog(), text, file, diagnostics);
  if (!config) throw std::runtime_error(text + diagnostics.text());
  EXPECT_EQ(findings_of(diagnostics), warnings) << text;
  return *config;
}

inline Diagnostics refused(const std::string& text,
                           const std::filesystem::path& file = "dvi.json") {
  Diagnostics diagnostics;
  EXPECT_FALSE(parse_config(plan::catalog(), text, file, diagnostics).has_value())
      << text.substr(0, 200);
  return diagnostics;
}

struct BadInput {
  std::string text;
  Findings findings;
};

inline void expect_refused(const std::vector<BadInput>& cases,
                           const std::filesystem::path& file = "dvi.json") {
  for (const auto& [text, findings] : cases) {
    EXPECT_THAT(findings_of(refused(text, file)), testing::UnorderedElementsAreArray(findings))
        << text.substr(0, 200);
  }
}

}  // namespace tfpgen::config
