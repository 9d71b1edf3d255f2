// What is said of a cell that has no model.
#include <gmock/gmock.h>

#include "sim/circuit.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"

namespace tfpgen::test {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

std::string refusal(const std::string& family, const std::string& cells,
                    ExitCode code = ExitCode::bad_input) {
  try {
    compiled("module top;\n" + cells + "\nendmodule\n", {}, family);
  } catch (const Failure& failure) {
    EXPECT_EQ(failure.code(), code) << failure.what();
    EXPECT_THAT(failure.what(), Not(HasSubstr("correct the Verilog")));
    return failure.what();
  }
  return "it compiled";
}

TEST(VendorCells, WhatHasNoModelIsNamedWithItsLine) {
  EXPECT_THAT(refusal("ice40", "SB_DFF known ();\nSB_WARMBOOT black_box ();"),
              HasSubstr("top.v: line 3: error[no-cell-model]: SB_WARMBOOT has no model"));
  EXPECT_THAT(refusal("ecp5", "SB_DFF other_family ();"),
              HasSubstr("top.v: line 2: error[no-cell-model]: SB_DFF has no model"));
  EXPECT_THAT(
      refusal("ecp5", "DP16KD #(\n.DIA0MUX(\"1\")) ram ();"),
      HasSubstr("line 3: error[no-cell-model]: the model of DP16KD has no parameter DIA0MUX"));
  EXPECT_THAT(
      refusal("ecp5", "OSCG good (); // OSCG\nOSCG #(.DIV(200))\nbad ();\nOSCG too ();"),
      AllOf(HasSubstr("top.v: line 3: error[no-cell-model]: OSCG"), HasSubstr("DIV_2_to_128")));
}

TEST(VendorCells, OnlyYosyssCellsNeedYosys) {
  const std::string before = environment_value("YOSYS");
  setenv("YOSYS", "absent", 1);
  EXPECT_THAT(refusal("ice40", "SB_CARRY carry ();", ExitCode::tool_failed),
              HasSubstr("top.v: line 2: error[tool-missing]: SB_CARRY"));
  EXPECT_NO_THROW(compiled("module top; SB_LFOSC ours (); endmodule", {}, "ice40"));
  setenv("YOSYS", before.c_str(), 1);
}

}  // namespace
}  // namespace tfpgen::test
