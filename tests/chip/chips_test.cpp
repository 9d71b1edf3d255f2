// What holds for every chip.
#include <gmock/gmock.h>

#include <regex>
#include <set>

#include "chip/chip.hpp"
#include "helpers/workspace.hpp"
#include "plan/catalog.hpp"
#include "support/text.hpp"

namespace tfpgen::test {
namespace {

TEST(Chips, EachHasAPartOfItsOwnName) {
  const auto parts = config::built_in_parts();
  for (const chip::Chip* one : chip::chips()) {
    const auto part = std::ranges::find(parts, one->name(), &config::Part::name);
    ASSERT_NE(part, parts.end()) << one->name();
    EXPECT_EQ(&chip::chip_of(*part), one);
  }
}

TEST(Chips, NoNameMeansTwoSignalsOrTwoKeys) {
  std::set<std::string> signals;
  for (const auto& signal : plan::catalog().pin_keys) {
    EXPECT_TRUE(signals.insert(signal.key).second) << signal.key;
    for (const auto& alias : signal.aliases) EXPECT_TRUE(signals.insert(alias).second) << alias;
  }
  EXPECT_THAT(signals, testing::IsSupersetOf({"idck", "clkin_p", "ddc_sda", "int1", "stag_n"}));
  std::set<std::string> keys;
  for (const auto& key : plan::catalog().config_shape.keys) {
    EXPECT_TRUE(keys.insert(key.name).second) << key.name;
  }
}

// To ask which chip it has, code must compare a part's or a chip's name, or the design's kind.
TEST(Chips, OnlyTheirFolderAndTheCheckerTellThemApart) {
  std::vector<std::string> names{"transmitter", "receiver", "tx", "rx"};
  for (const auto& part : config::built_in_parts()) names.push_back(part.name);
  const std::regex asks(R"(part\.chip *[=!]=|[=!]= *"()" + join(names, "|") + ")\"",
                        std::regex::icase);
  ASSERT_TRUE(std::regex_search(R"(if (config.part.name != "tfp420"))", asks));

  const fs::path root = source_path("generator");
  int searched = 0;
  for (const auto& entry : fs::recursive_directory_iterator(root)) {
    const fs::path folder = *entry.path().lexically_relative(root).begin();
    if (!entry.is_regular_file() || folder == "chip" || folder == "model" || folder == "check")
      continue;
    for (const auto& line : split(read_file(entry.path()), '\n')) {
      if (line.find("= ") == std::string::npos) continue;
      EXPECT_FALSE(std::regex_search(line, asks)) << entry.path() << ": " << line;
    }
    ++searched;
  }
  EXPECT_GT(searched, 100);
}

}  // namespace
}  // namespace tfpgen::test
