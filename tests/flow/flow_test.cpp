#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "flow/output_folder.hpp"
#include "flow/timing.hpp"
#include "helpers/planning.hpp"
#include "helpers/workspace.hpp"

namespace tfpgen::flow {
namespace {

using nlohmann::json;
using testing::ElementsAre;
using testing::HasSubstr;

class Folder : public testing::Test {
 protected:
  // Each use opens it afresh, as each command does.
  OutputFolder open() { return {space.path(), diagnostics}; }

  test::Workspace space;
  Diagnostics diagnostics;
};

TEST_F(Folder, RemovesItsOwnOutdatedFilesAndNobodyElses) {
  open().put_design({{"rtl/old.v", "1"}, {"rtl/kept.v", "2"}});
  space.write("rtl/theirs.v", "3");
  open().put_design({{"rtl/kept.v", "4"}});
  EXPECT_FALSE(space.has("rtl/old.v"));
  EXPECT_EQ(space.read("rtl/kept.v"), "4");
  EXPECT_EQ(space.read("rtl/theirs.v"), "3");
}

TEST_F(Folder, WritesNothingIfAFileIsNotItsOwn) {
  space.write("Makefile", "theirs");
  EXPECT_THROW(open().put_design({{"rtl/a.v", "1"}, {"Makefile", "ours"}}), Failure);
  EXPECT_THROW(open().put_product({"Makefile", "ours"}), Failure);
  EXPECT_EQ(space.read("Makefile"), "theirs");
  EXPECT_EQ(std::distance(fs::directory_iterator(space.path()), {}), 1);
}

TEST_F(Folder, KeepsEveryEditOfItsOwnFiles) {
  open().put_design({{"rtl/a.v", "ours"}});
  for (const char* edit : {"first", "second"}) {
    space.write("rtl/a.v", edit);
    open().put_design({{"rtl/a.v", "ours"}});
  }
  EXPECT_EQ(space.read("rtl/a.v"), "ours");
  EXPECT_EQ(space.read("edited/rtl/a.v"), "first");
  EXPECT_EQ(space.read("edited/rtl/a.v.2"), "second");
  EXPECT_TRUE(diagnostics.has("edited-file-moved", ""));
}

TEST_F(Folder, ProductsLastExactlyAsLongAsTheDesign) {
  open().put_design({{"a.v", "1"}});
  open().put_product({"a.bin", "bits"});
  open().put_record("build", {{"key", "k"}});
  open().put_design({{"a.v", "1"}});
  EXPECT_TRUE(space.has("a.bin"));
  EXPECT_TRUE(open().record("build"));
  open().put_design({{"a.v", "2"}});
  EXPECT_FALSE(space.has("a.bin"));
  EXPECT_FALSE(open().record("build"));
}

TEST_F(Folder, ABitstreamFromTheMakefileGoesStaleToo) {
  open().put_design({{"a.ys", "1"}});
  space.write(".tfpgen/packed.bin", "bits");
  space.write("a.bin", "bits");
  open().put_design({{"a.ys", "2"}});
  EXPECT_FALSE(space.has("a.bin"));
}

TEST_F(Folder, AManifestCannotReachOutside) {
  OutputFolder(space / "out", diagnostics).put_design({{"x", "same"}});
  space.write("victim", "same");
  const auto line = space.read("out/.tfpgen/manifest");
  space.write("out/.tfpgen/manifest", line + line.substr(0, line.size() - 2) + "../victim\n");
  OutputFolder(space / "out", diagnostics).put_design({{"y", "new"}});
  EXPECT_FALSE(space.has("out/x"));
  EXPECT_TRUE(space.has("victim"));
}

class Grading : public testing::Test {
 protected:
  Timing graded(const std::string& entries = R"("board": "icebreaker")") const {
    return grade(test::design_of(entries), netlist, report);
  }

  Netlist netlist{R"({"modules": {"top": {"cells": {}, "netnames": {
      "clk_pixel": {"bits": [2]}, "u_tx.clk_pixel": {"bits": [2]}, "clk_osc": {"bits": [3]},
      "u_tx.clk_shift": {"bits": [4]}, "u_tx.clk_edge": {"bits": [4]}}}}})",
                  "top"};
  json report = json::parse(R"({
      "fmax": {"clk_pixel_$glb_clk": {"achieved": 30.0, "constraint": 12.0},
               "$glbnet$u_tx.clk_edge": {"achieved": 130.0, "constraint": 126.0}},
      "critical_paths": [{"from": "posedge clk_pixel_$glb_clk", "to": "posedge u_tx.clk_edge", "path": [
          {"type": "clk-to-q", "delay": 1.0, "to": {"cell": "a"}},
          {"type": "routing", "delay": 14.0, "to": {"cell": "b"}}]}]})");
};

TEST_F(Grading, FindsClocksUnderAnyOfTheirNames) {
  const auto timing = graded();
  EXPECT_TRUE(timing.met());
  ASSERT_EQ(timing.clocks.size(), 2);
  EXPECT_EQ(timing.clocks[1].name, "clk_shift");
  EXPECT_EQ(timing.clocks[1].target_mhz, 126);
  EXPECT_THAT(timing.ungraded_clocks, ElementsAre("clk_osc"));
  EXPECT_EQ(timing.crossing_ns, 15);
}

TEST_F(Grading, APassAtTheDefault12MegahertzIsNoPass) {
  report["fmax"]["clk_pixel_$glb_clk"]["achieved"] = 20.0;
  EXPECT_THAT(graded().misses, ElementsAre("clk_pixel reaches 20.00 MHz and needs 25.2 MHz"));
}

TEST_F(Grading, AMissingClockOrCrossingIsAMiss) {
  report["fmax"].erase("clk_pixel_$glb_clk");
  report["critical_paths"].clear();
  EXPECT_THAT(graded().misses,
              ElementsAre(HasSubstr("clk_pixel is missing"), HasSubstr("crossing is missing")));
}

TEST_F(Grading, TheCrossingHasTwoShiftClocks) {
  report["critical_paths"][0]["path"][1]["delay"] = 15.0;
  EXPECT_THAT(graded().misses, ElementsAre(HasSubstr("takes 16.00 ns and has 15.87 ns")));
}

TEST_F(Grading, AReceiverHasACrossingEachWayAndAClockOnABus) {
  netlist = {R"({"modules": {"top": {"cells": {}, "ports": {"rx_p": {}}, "netnames": {
      "u_rx.clk_pixel": {"bits": [2]}, "u_rx.clk_shift": {"bits": [3]}, "u_rx.clk_sys": {"bits": [4]},
      "u_rx.clk_link": {"bits": [8]}, "rx_p": {"bits": [5, 6, 7, 8]}}}}})",
             "top"};
  report = json::parse(R"({
      "fmax": {"u_rx.clk_pixel": {"achieved": 30}, "u_rx.clk_shift": {"achieved": 140},
               "u_rx.clk_sys": {"achieved": 30}, "rx_p[3]$TRELLIS_IO_IN": {"achieved": 30}},
      "critical_paths": [
        {"from": "posedge u_rx.clk_pixel", "to": "posedge u_rx.clk_shift", "path": [{"delay": 1, "to": {"cell": "a"}}]},
        {"from": "posedge u_rx.clk_shift", "to": "posedge u_rx.clk_pixel", "path": [{"delay": 15, "to": {"cell": "b"}}]}]})");
  EXPECT_THAT(graded(R"("part": "tfp201", "board": "ulx3s-85f")").misses,
              ElementsAre(HasSubstr("serial-to-pixel crossing takes 15.00 ns and has 14.81 ns")));
}

TEST_F(Grading, AnUnevenClockDeratesADesignThatUsesBothEdges) {
  EXPECT_THAT(graded(R"("board": "icebreaker", "bus_width": 12)").misses,
              ElementsAre("clk_pixel reaches 24.00 MHz and needs 25.2 MHz"));
}

TEST_F(Grading, AClockOfTheUsersIsJudgedAtThePixelRate) {
  report["fmax"]["u_source.half"] = {{"achieved", 13.0}};
  EXPECT_THAT(graded().misses, ElementsAre(HasSubstr("u_source.half reaches 13.00 MHz")));
}

}  // namespace
}  // namespace tfpgen::flow
