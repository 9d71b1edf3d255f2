#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "helpers/workspace.hpp"
#include "plan/catalog.hpp"
#include "plan/design.hpp"
#include "support/text.hpp"

namespace tfpgen::plan {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Pair;
using testing::UnorderedElementsAre;

inline const std::string position = "input clk, input [11:0] x, y";

// A module that fits, around `body`.
inline std::string demo(const std::string& body = "", const std::string& parameters = "") {
  return "module demo " + parameters + " (" + position + ", output [7:0] r, g, b);\n" + body +
         "\nendmodule\n";
}

// ASCII `text` as editors and web pages leave it.
inline std::vector<std::string> ways_to_save(const std::string& text) {
  std::string little;
  for (const char c : text) little += {c, '\0'};
  const std::string big = '\0' + little.substr(0, little.size() - 1);
  return {little,
          big,
          "\xff\xfe" + little,
          "\xfe\xff" + big,
          "\ufeff" + text,
          replace_all(text, "\n", "\r\n"),
          replace_all(text, "\n", "\r\r\n"),
          replace_all(text, "\n", "\r"),
          replace_all(text, "  ", "\u00a0\u3000"),
          replace_all(text, "  ", "\xa0\f"),
          replace_all(text, "// ", std::string("//\0", 3)),
          replace_all(text, "ff", "f\u200bf")};
}

class UserDesignTest : public testing::Test {
 protected:
  // `entries` are added to the config's "source", whose only file is demo.v.
  void plan(const std::string& verilog, const std::string& entries = R"("latency": 1)",
            const std::string& board = R"("ulx3s-85f")") {
    folder.write("demo.v", verilog);
    diagnostics = {};
    const std::string files =
        entries.find("\"files\"") == std::string::npos ? R"("files": ["demo.v"], )" : "";
    const auto config = config::parse_config(
        plan::catalog(),
        R"({"board": )" + board + R"(, "source": {"top": "demo", )" + files + entries + "}}",
        folder / "c.json", diagnostics);
    ASSERT_TRUE(config) << diagnostics.text();
    design = plan_design(*config, diagnostics);
  }

  [[nodiscard]] std::string text() const {
    return replace_all(diagnostics.text(), folder.path().string() + "/", "");
  }

  // "line 3: port-width" for each diagnostic.
  [[nodiscard]] std::vector<std::string> faults() const {
    std::vector<std::string> all;
    for (const auto& one : diagnostics.all()) all.push_back(one.pointer + ": " + name_of(one.code));
    return all;
  }

  [[nodiscard]] int width(const std::string& port) const {
    return design ? design->user->width_of(port) : -1;
  }

  [[nodiscard]] std::map<std::string, std::string> copies() const {
    std::map<std::string, std::string> all;
    EXPECT_TRUE(design) << text();
    if (!design) return all;
    for (const auto& file : design->user->files) all[file.copy.path] = file.copy.content;
    return all;
  }

  test::Workspace folder;
  Diagnostics diagnostics;
  std::optional<Design> design;
};

}  // namespace tfpgen::plan
