// Configures the project, and reads how each file would be compiled.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <set>

#include "helpers/workspace.hpp"
#include "support/text.hpp"

namespace tfpgen {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class BuildTypes : public testing::Test {
 protected:
  // The flags of optimization and debugging: one line for each set that some file has.
  std::set<std::string> flags_with(std::vector<std::string> options) const {
    options.insert(options.begin(), {"cmake", "-S", test::source_path(""), "-B", "build"});
    const Outcome outcome = space.run(options, {"CXXFLAGS=", "CMAKE_BUILD_TYPE="});
    EXPECT_EQ(outcome.status, 0) << outcome.log;
    std::set<std::string> sets;
    for (const auto& file : nlohmann::json::parse(space.read("build/compile_commands.json"))) {
      auto flags = words(file.at("command").get<std::string>());
      std::erase_if(flags, [](const std::string& word) {
        return !word.starts_with("-O") && !word.starts_with("-g");
      });
      sets.insert(join(flags, " "));
    }
    return sets;
  }

  [[nodiscard]] std::string commands_of(const std::string& target) const {
    const std::string tree = test::source_path("");
    return space.run({"make", "-n", "-C", tree, "SETUP=0", "BUILD=b", target}, {"MAKEFLAGS="}).out;
  }

  test::Workspace space;
};

TEST_F(BuildTypes, EachGivesEveryFileItsFlagsAndOnlyQuickMixesThem) {
  EXPECT_THAT(flags_with({}), ElementsAre("-O3"));
  EXPECT_THAT(space.read("build/compile_commands.json"), HasSubstr("-DJSON_ASSERT(x)="));
  EXPECT_THAT(flags_with({"-DCMAKE_BUILD_TYPE=Debug"}), ElementsAre("-g"));
  EXPECT_THAT(flags_with({"-DCMAKE_BUILD_TYPE=RelWithDebInfo"}), ElementsAre("-O2 -g"));
  EXPECT_THAT(flags_with({"-DCMAKE_BUILD_TYPE=MinSizeRel"}), ElementsAre("-Os"));
  EXPECT_THAT(flags_with({"-DCMAKE_BUILD_TYPE=Quick"}), ElementsAre("", "-O1", "-O2"));
  EXPECT_THAT(flags_with({"-DCMAKE_BUILD_TYPE=None", "-DCMAKE_CXX_FLAGS=-Og"}), ElementsAre("-Og"));
}

TEST_F(BuildTypes, MakeInstallsAndPackagesARelease) {
  const auto builds_release = HasSubstr(R"(-B "b/release" -DCMAKE_BUILD_TYPE=Release)");
  EXPECT_THAT(commands_of("install"),
              testing::AllOf(builds_release, HasSubstr(R"(cmake --install "b/release")")));
  EXPECT_THAT(commands_of("package"),
              testing::AllOf(builds_release, HasSubstr(R"(cd "b/release" && cpack)")));
  EXPECT_THAT(commands_of("regress"), HasSubstr("b/release/tfpgen regress"));
  EXPECT_THAT(commands_of("all"), HasSubstr(R"(-B "b" -DCMAKE_BUILD_TYPE=Quick)"));
}

}  // namespace
}  // namespace tfpgen
