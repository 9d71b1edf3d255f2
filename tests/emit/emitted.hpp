#pragma once

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "emit/emit.hpp"
#include "helpers/planning.hpp"
#include "helpers/workspace.hpp"
#include "support/text.hpp"

namespace tfpgen::emit {

inline std::string file_of(const std::string& entries, const std::string& path) {
  for (const auto& file : emit_all(test::design_of(entries))) {
    if (file.path == path) return file.content;
  }
  throw std::runtime_error("no " + path);
}

class Emitted {
 public:
  explicit Emitted(const std::string& entries) : design(test::design_of(entries)) {
    folder.write(emit_all(design));
  }

  // Runs a simulator on every file of rtl/, with the family's cell models at hand.
  [[nodiscard]] Outcome compile(std::vector<std::string> arguments) const {
    for (const auto& path : words(folder.read("dvi.f"))) arguments.push_back(path);
    const auto cells =
        test::source_path("templates/families/" + design.config.board->family + "/cells");
    arguments.insert(arguments.end(), {"-y", cells.string()});
    return folder.run(arguments);
  }

  void expect_no_warnings() const {
    EXPECT_EQ(compile({"verilator", "--lint-only", "-Wall"}).log, "");
    const auto library =
        design.config.board->family == "ice40" ? "ice40/cells_sim.v" : "ecp5/cells_bb.v";
    EXPECT_EQ(
        folder
            .run({"yosys", "-q", "-p",
                  fmt::format("read_verilog -lib +/{}; read_verilog rtl/*.v; hierarchy -check "
                              "-top dvi_top; proc; flatten; check",
                              library)})
            .log,
        "");
  }

  plan::Design design;
  test::Workspace folder;
};

}  // namespace tfpgen::emit
