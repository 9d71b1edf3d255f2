// Mishaps around the whole program: each ends in a clear message, and the next run is right.
#include <gmock/gmock.h>

#include <csignal>
#include <future>

#include "helpers/fake_tool.hpp"
#include "pipeline/files_under.hpp"

namespace tfpgen {
namespace {

using test::files_under;
using testing::AllOf;
using testing::HasSubstr;

class Mishap : public testing::Test {
 protected:
  Mishap() { space.write("c.json", R"({"mode": "25.175 64 68 76 80 16 18 20 22"})"); }

  // As if the disk had no room for a file of more than this.
  [[nodiscard]] Outcome with_room_for(int bytes, const std::string& command) const {
    return space.run(
        {"prlimit", "--fsize=" + std::to_string(bytes), test::tfpgen_program(), command, "c.json"},
        {cache});
  }

  [[nodiscard]] Outcome check(const std::string& folder) const {
    return space.tfpgen({"check", "c.json", "-o", folder}, {cache});
  }

  test::Workspace space;
  const std::string cache = "TFPGEN_CACHE_DIR=" + (space / "cache").string();
};

TEST_F(Mishap, AFullDiskWhileGenerating) {
  ASSERT_EQ(space.tfpgen({"generate", "c.json", "-o", "whole"}).status, 0);
  for (const int bytes : {0, 100, 4000}) {
    fs::remove_all(space / "out");
    const auto full = with_room_for(bytes, "generate");
    EXPECT_EQ(full.status, 3);
    EXPECT_THAT(full.err, AllOf(HasSubstr("error[cannot-write]"), HasSubstr("free some space")));
    EXPECT_EQ(space.tfpgen({"generate", "c.json"}).status, 0);
    EXPECT_EQ(files_under(space / "out/dvi"), files_under(space / "whole"));
  }
}

TEST_F(Mishap, AFullDiskWhileReplacingADesign) {
  ASSERT_EQ(space.tfpgen({"generate", "c.json"}).status, 0);
  space.write("c.json", R"({"control": "pins"})");
  EXPECT_EQ(with_room_for(4000, "generate").status, 3);
  EXPECT_EQ(space.tfpgen({"generate", "c.json"}).status, 0);
  EXPECT_EQ(space.tfpgen({"generate", "c.json", "-o", "whole"}).status, 0);
  EXPECT_EQ(files_under(space / "out/dvi"), files_under(space / "whole"));
}

TEST_F(Mishap, AKilledToolLeavesNoBitstream) {
  space.write("c.json", R"({"board": "icebreaker"})");
  const auto yosys = test::fake_tool(
      space, "YOSYS", R"([ "$1" = -V ] && exit; echo half > .tfpgen/netlist.json; kill -9 $$)");
  for (int run = 0; run < 2; ++run) {
    const auto killed = space.tfpgen({"build", "c.json", "--no-check"}, {yosys});
    EXPECT_EQ(killed.status, 3);
    EXPECT_THAT(killed.err, AllOf(HasSubstr("synthesis failed"), HasSubstr("killed by signal 9")));
    EXPECT_FALSE(space.has("out/dvi/dvi.bin"));
  }
}

// One test, since each new cache costs a compilation of Verilator's runtime.
TEST_F(Mishap, ACacheOutlivesAFullDiskAKillSharingAndDamage) {
  const auto full = with_room_for(20000, "check");
  EXPECT_EQ(full.status, 3);
  EXPECT_THAT(full.err, HasSubstr("the whole log is out/dvi/.tfpgen/"));
  EXPECT_FALSE(space.has("out/dvi/frame.png"));

  // Killed while it holds the cache's lock and the folder's.
  const auto killer = test::fake_tool(space, "VERILATOR",
                                      R"([ "$1" = --cc ] || exec verilator "$@"; kill -9 $PPID)");
  EXPECT_EQ(space.tfpgen({"check", "c.json"}, {cache, killer}).status, 128 + SIGKILL);

  auto other = std::async(std::launch::async, [&] { return check("other"); });
  const auto first = check("out/dvi");
  const auto second = other.get();
  ASSERT_EQ(first.status, 0) << first.err;
  ASSERT_EQ(second.status, 0) << second.err;
  const auto compiled = [](const Outcome& run) {
    return run.err.find("Compiling") != run.err.npos;
  };
  EXPECT_NE(compiled(first), compiled(second));
  EXPECT_EQ(space.read("other/frame.png"), space.read("out/dvi/frame.png"));

  for (const auto& [path, content] : files_under(space / "cache")) {
    if (path.ends_with(".so")) space.write("cache/" + path, content.substr(0, content.size() / 2));
  }
  const auto healed = check("healed");
  EXPECT_EQ(healed.status, 0) << healed.err;
  EXPECT_TRUE(compiled(healed));
  EXPECT_EQ(space.read("healed/frame.png"), space.read("out/dvi/frame.png"));
}

}  // namespace
}  // namespace tfpgen
