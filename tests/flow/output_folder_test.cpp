#include "flow/output_folder.hpp"

#include <gmock/gmock.h>

#include <ctime>
#include <nlohmann/json.hpp>

#include "helpers/workspace.hpp"

namespace tfpgen::flow {
namespace {

class ReportedFolder : public testing::Test {
 protected:
  ReportedFolder() {
    folder.keep_reports({"report"}, [this] {
      if (disk_is_full) throw Failure(ExitCode::tool_failed, "full");
      ++reports_made;
      return std::vector<File>{{"report", folder.has_product("a.png") ? "a picture" : "none"}};
    });
    folder.put_design({{"a.v", "1"}});
  }

  test::Workspace space;
  Diagnostics diagnostics;
  OutputFolder folder{space.path(), diagnostics};
  bool disk_is_full = false;
  int reports_made = 0;
};

TEST_F(ReportedFolder, TheReportIsRightOrAbsentAtEveryMoment) {
  folder.change([&] {
    EXPECT_EQ(space.read("report"), "none");
    folder.put_product({"a.png", "1"});
    EXPECT_FALSE(space.has("report"));
    folder.put_product({"b.png", "1"});
  });
  EXPECT_EQ(space.read("report"), "a picture");
  EXPECT_EQ(reports_made, 2);

  space.write("theirs.png", "2");
  const auto half_done = [&] {
    folder.remove_product("a.png");
    folder.put_product({"theirs.png", "1"});
  };
  EXPECT_THROW(folder.change(half_done), Failure);
  EXPECT_EQ(space.read("report"), "none");

  disk_is_full = true;
  EXPECT_THROW(folder.put_product({"a.png", "1"}), Failure);
  EXPECT_FALSE(space.has("report"));
  EXPECT_TRUE(OutputFolder(space.path(), diagnostics).has_product("a.png"));
}

TEST_F(ReportedFolder, MendingAFileOfTheSameDesignOutdatesNothing) {
  folder.put_product({"a.png", "1"});
  folder.put_record("check", {{"key", "k"}});
  space.write("a.v", "edited");
  EXPECT_TRUE(folder.put_design({{"a.v", "1"}}));
  EXPECT_FALSE(folder.put_design({{"a.v", "1"}}));
  EXPECT_TRUE(folder.has_product("a.png") && folder.record("check"));

  // Though the new design is what the folder already holds.
  space.write("a.v", "2");
  EXPECT_TRUE(folder.put_design({{"a.v", "2"}}));
  EXPECT_FALSE(space.has("a.png") || folder.record("check"));
}

TEST_F(ReportedFolder, AnInputThatIsOursIsSavedBeforeItGoes) {
  EXPECT_FALSE(folder.spare(space / "b.v"));
  EXPECT_TRUE(folder.spare(space / "x/../a.v"));
  folder.put_design({{"b.v", "2"}});
  EXPECT_EQ(space.read("edited/a.v"), "1");
  EXPECT_TRUE(diagnostics.has(Code::input_moved, ""));
}

TEST(LargeFolder, TimeGrowsWithTheNumberOfFiles) {
  const auto ticks_for = [](int count) {
    const test::Workspace space;
    Diagnostics diagnostics;
    std::vector<File> files;
    files.reserve(count);
    for (int n = 0; n < count; ++n) files.push_back({std::to_string(10000 + n) + ".vh", "1"});
    OutputFolder(space.path(), diagnostics).put_design(files);
    const auto start = std::clock();
    OutputFolder(space.path(), diagnostics).put_design(files);
    return std::clock() - start;
  };
  EXPECT_LT(ticks_for(5000), 25 * ticks_for(500));
}

}  // namespace
}  // namespace tfpgen::flow
