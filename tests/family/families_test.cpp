// What holds for every family.
#include <gmock/gmock.h>

#include <cctype>

#include "family/family.hpp"
#include "helpers/tools.hpp"
#include "helpers/workspace.hpp"
#include "support/resources.hpp"
#include "support/text.hpp"

namespace tfpgen::test {
namespace {

std::vector<std::string> names_of(const family::Family& family) {
  const config::Family& entry = family.catalog_entry();
  const family::Toolchain& tools = family.toolchain();
  const family::CellLibrary& cells = family.cell_library();
  std::vector<std::string> names{entry.name, entry.title, tools.fusesoc_tool, cells.lut.type};
  for (const auto& device : entry.devices) names.push_back(device.name);
  for (const Tool& tool : tools_of(family)) names.push_back(tool.name);
  for (const auto& [type, resource] : tools.resources) names.push_back(type);
  for (const auto& pad : cells.pads) names.push_back(pad.type);
  for (const auto& model : resources_in("templates/families/" + entry.name + "/cells/")) {
    names.push_back(fs::path(model.path).stem());
  }
  for (const auto& more :
       {entry.devices_without_pll, tools.constraint_extensions, cells.kept_whole}) {
    names.insert(names.end(), more.begin(), more.end());
  }
  std::erase(names, "");
  return names;
}

// Each word in lower case and between spaces, so that a name is found in any spelling and as a part
// of an identifier, but not inside another word.
std::string spaced_words(std::string_view text) {
  std::string spaced = " ";
  for (const char letter : lower_case(text) + " ") {
    if (std::isalnum(static_cast<unsigned char>(letter)) != 0) {
      spaced += letter;
    } else if (spaced.back() != ' ') {
      spaced += ' ';
    }
  }
  return spaced;
}

// A built-in board's name is data, even if it has a device's name in it. Yosys's generic cells
// are no family's.
std::vector<std::string> names_in(std::string text, const std::vector<std::string>& names) {
  for (const auto& board : config::built_in_board_names()) text = replace_all(text, board, " ");
  for (const char* generic : {"$dff", "$_TBUF_"}) text = replace_all(text, generic, " ");
  text = spaced_words(text);
  std::vector<std::string> found;
  for (const auto& name : names) {
    // A name that ends in * may go on.
    const std::string wanted = spaced_words(name);
    if (text.find(wanted.c_str(), 0, wanted.size() - name.ends_with('*')) != std::string::npos) {
      found.push_back(name);
    }
  }
  return found;
}

TEST(Families, TheSearchForTheirNamesFindsThem) {
  const auto names = names_of(*family::families().front());
  EXPECT_THAT(
      names_in(R"(if (is_iCE40 && device == "UP5K") run("icepack"); // SB_RGBA_DRV)", names),
      testing::IsSupersetOf({"ice40", "up5k", "icepack", "SB_RGB*"}));
  EXPECT_THAT(names_in(R"(board("hx8k-breakout"); msb_io; a nice400)", names), testing::IsEmpty());
}

TEST(Families, AreNamedOnlyInTheirOwnFolders) {
  std::vector<std::string> names;
  for (const auto* one : family::families()) {
    const auto more = names_of(*one);
    names.insert(names.end(), more.begin(), more.end());
  }
  const fs::path home = source_path("generator/family");
  int searched = 0;
  for (const char* folder : {"generator", "templates/sim", "templates/text"}) {
    for (const auto& entry : fs::recursive_directory_iterator(source_path(folder))) {
      const fs::path& path = entry.path();
      if (!entry.is_regular_file() || path.parent_path().parent_path() == home ||
          path == home / "families.cpp") {
        continue;
      }
      EXPECT_THAT(names_in(read_file(path), names), testing::IsEmpty()) << path;
      ++searched;
    }
  }
  EXPECT_GT(searched, 100);
}

TEST(Cells, LintWithoutAWarning) {
  const Workspace folder;
  auto cells = resources_in("templates/families/");
  std::erase_if(cells,
                [](const auto& file) { return file.path.find("/cells/") == std::string::npos; });
  EXPECT_GE(cells.size(), 24U);
  for (const auto& cell : cells) {
    const fs::path file = source_path(std::string(cell.path));
    const Outcome outcome = folder.run(
        {"verilator", "--lint-only", "-Wall", "-y", file.parent_path().string(), file.string()});
    EXPECT_EQ(outcome.status, 0) << outcome.log;
  }
}

}  // namespace
}  // namespace tfpgen::test
