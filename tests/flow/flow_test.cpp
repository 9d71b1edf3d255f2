#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "flow/output_folder.hpp"
#include "helpers/workspace.hpp"

namespace tfpgen::flow {
namespace {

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
  EXPECT_TRUE(diagnostics.has(Code::edited_file_moved, ""));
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

}  // namespace
}  // namespace tfpgen::flow
