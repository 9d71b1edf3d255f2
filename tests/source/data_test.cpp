// Memory images: how they are found, and what their copies hold.
#include "source/planning.hpp"

namespace tfpgen::plan {
namespace {

using testing::Contains;
using testing::Key;

class UserDataTest : public UserDesignTest {
 protected:
  void plan_image(const std::string& image, const std::string& task = "$readmemh") {
    folder.write("d.hex", image);
    plan(demo("initial " + task + "(\"d.hex\", m);"));
  }

  std::string copy_of(const std::string& image, const std::string& task = "$readmemh") {
    plan_image(image, task);
    return design ? design->user->files.back().copy.content : text();
  }
};

TEST_F(UserDataTest, CopiesHoldTheWordsAlone) {
  for (const std::string& saved : ways_to_save("11  ff\n// a\n22\n")) {
    EXPECT_EQ(copy_of(saved), "11 ff\n\n22\n") << printable(saved);
  }
  for (const auto& [image, copy] : std::vector<std::pair<std::string, std::string>>{
           {"11// c\n22// c", "11\n22\n"},
           {"11/* 33\n44 */22", "11\n22\n"},
           {"11 // /* a\n22 /*/ */ 33 # b", "11\n22 33\n"},
           {"1_1 _2 xZ 1? 0x", "11 2 00 10 00\n"},
           {"@0_2 11@8 22", "@2 11 @8 22\n"},
           {"@6 66 77 @0 00 11 @1 aa", "@0 00 aa @6 66 77\n"},
           {"11\x1a", "11\n"}}) {
    EXPECT_EQ(copy_of(image), copy) << image;
  }
  EXPECT_EQ(copy_of("0x01 1_z", "$readmemb"), "0001 10\n");
}

// Yosys would take the original, if that is in the output folder.
TEST_F(UserDataTest, OnlyAChangedCopyHasAnotherName) {
  const std::string sound = "// A licence\n@1 11 22 // two\n33";
  plan_image(sound);
  EXPECT_THAT(copies(), Contains(Pair("source/d.hex", sound)));
  plan_image("11// c");
  EXPECT_THAT(copies(), ElementsAre(Pair("source/d_hex", "11\n"),
                                    Pair("source/demo.v", HasSubstr("(\"d_hex\", m)"))));
}

TEST_F(UserDataTest, RefusesWhatIsNoMemoryImage) {
  for (const auto& [image, words] : std::vector<std::pair<std::string, std::string>>{
           {"8'h11", "\"8'h11\" is not a hex word\n  help: write the digits with no prefix"},
           {"#ff8000", "no prefix"},
           {"11, 22", "\"11,\" is not a hex word"},
           {"-1", "\"-1\" is not a hex word"},
           {"1/2", "\"/2\" is not a hex word"},
           {":0200000011AB42", "Intel hex"},
           {"memory_initialization_radix=16;", ".coe"},
           {"WIDTH=8;", ".mif"},
           {"\x89PNG", "byte 0x89"},
           {"/* 11\n22", "this comment never ends"},
           {"@ 1", "\"@\" is not an address"},
           {"@80000000 11", "is not an address"}}) {
    plan_image("00\n" + image);
    EXPECT_FALSE(design) << image;
    EXPECT_THAT(text(), HasSubstr("d.hex: line 2: error[bad-memory-image]"));
    EXPECT_THAT(text(), HasSubstr(words));
  }
  plan_image("01\n1f", "$readmemb");
  EXPECT_THAT(text(), HasSubstr("line 2: error[bad-memory-image]: \"1f\" is not a binary word"));
  plan_image("// nothing");
  EXPECT_THAT(faults(), ElementsAre(": empty-memory-image"));
}

TEST_F(UserDataTest, OnlyWarnsOfAFileThatMayNotBeRead) {
  folder.write("font.mif", "WIDTH=8;");
  plan(demo("vendor_rom #(.FILE(\"font.mif\")) u(); initial $readmemh(FILE, m);"));
  EXPECT_THAT(faults(), IsEmpty());
  plan(demo(), R"("latency": 1, "data": ["font.mif"])");
  EXPECT_THAT(faults(), ElementsAre("line 1: bad-memory-image"));
  EXPECT_THAT(copies(), Contains(Pair("source/font.mif", "WIDTH=8;")));
}

TEST_F(UserDataTest, FollowsANameHoweverItIsPassed) {
  folder.write("rom/d.hex", "11");
  for (const char* body : {R"(localparam DIR = "rom"; initial $readmemh({DIR, "/d.hex"}, m);)",
                           R"(localparam N = "d", F = {"rom/", {N, ".hex"}}; rom #(8, F) u();)",
                           R"(rom #(.FILE(x ? "other.hex" : {"rom", "/d.hex"})) u();)",
                           R"(rom u(); defparam u.FILE = "rom/d.hex";)",
                           R"(if (1) begin localparam F = "rom/d.hex"; rom #(.FILE(F)) u(); end)",
                           R"(localparam FILE = "d.hex"; rom #(.FILE({"rom/", FILE})) u();)"}) {
    plan(demo(body) + R"(module rom #(parameter W = 1, FILE = ""); initial $readmemh(FILE, m);
                         endmodule)");
    EXPECT_THAT(copies(), Contains(Pair("source/rom/d.hex", "11"))) << body;
  }
}

TEST_F(UserDataTest, BringsAJoinedNameIntoTheFolder) {
  folder.write({{"res/a.hex", "11"}, {"res/b.hex", "22// c"}});
  const std::string body = R"(initial $readmemh({DIR, "/a.hex"}, m);
                              initial $readmemh({DIR, "/b.hex"}, n);)";
  const std::string own = folder.path().filename().string();
  plan(demo(body, "#(parameter DIR = \"../" + own + "/res\")"));
  EXPECT_THAT(copies(), UnorderedElementsAre(Pair("source/demo.v", HasSubstr("DIR = \"__/")),
                                             Pair("source/__/" + own + "/res/a.hex", "11"),
                                             Pair("source/__/" + own + "/res/b_hex", "22\n")));
  const std::string absolute = (folder / "res").string();
  plan(demo(body, "#(parameter DIR = \"\")"),
       R"("latency": 1, "parameters": {"DIR": ")" + absolute + "\"}");
  const std::string inside = "_" + absolute.substr(1);
  ASSERT_THAT(copies(), Contains(Key("source/" + inside + "/a.hex")));
  EXPECT_EQ(std::get<std::string>(design->user->parameters.at("DIR")), inside);
}

TEST_F(UserDataTest, NeverGivesOneFileForAnother) {
  folder.write({{"a/d.hex", "11"},
                {"b/d.hex", "22"},
                {"a/a.v", R"(module a; initial $readmemh({"d", ".hex"}, m); endmodule)"},
                {"b/b.v", R"(module b; initial $readmemh({"d", ".hex"}, m); endmodule)"}});
  plan(demo("a u(); b v();"), R"("latency": 1, "files": ["demo.v", "a/a.v", "b/b.v"])");
  EXPECT_THAT(faults(), ElementsAre("line 1: file-name-taken"));
  folder.write("d.hex", "33");
  plan(demo(), R"("latency": 1, "data": ["a/d.hex", "d.hex"])");
  EXPECT_THAT(copies(), Contains(Pair("source/d.hex", "33")));
}

}  // namespace
}  // namespace tfpgen::plan
