#include <gmock/gmock.h>

#include "helpers/workspace.hpp"

namespace tfpgen::test::band {
namespace {

TEST(BandChoice, KeepsARunningPllsRangeUntilTheHostIsTwoPercentBeyondIt) {
  const Workspace folder;
  ASSERT_EQ(folder
                .run({"iverilog", "-g2005", source_path("tests/link/band_choice_bench.v"),
                      source_path("templates/link/tfpgen_band_choice.v")})
                .log,
            "");
  EXPECT_EQ(folder.run({"vvp", "-n", "a.out"}).log, "10 10 11 00 00 01 ");
}

}  // namespace
}  // namespace tfpgen::test::band
