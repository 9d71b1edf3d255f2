#include "flow/programmer.hpp"

#include <gmock/gmock.h>

#include "plan/catalog.hpp"
#include "support/text.hpp"

namespace tfpgen::flow {
namespace {

std::string memory_in(const Programming& programming) {
  const auto says = [&](const char* text) {
    return programming.effect.find(text) != std::string::npos;
  };
  if (says("SRAM")) return says("flash") ? "either" : "SRAM";
  return says("bootloader") ? "bootloader" : says("flash") ? "flash" : "nothing";
}

Programming programming_with(const char* family, const char* arguments, bool flash) {
  return programming_of({.family = family, .programmer = words(arguments)}, flash);
}

TEST(Programmer, KnowsEveryBuiltInBoardAndTheMemoryThatItGets) {
  // Of those that `openFPGALoader --list-boards` prints in release 0.10.0.
  const auto listed =
      words("colorlight-i5 colorlight-i9 ice40_generic tangnano4k tangnano9k ulx3s ulx3s_dfu");
  for (const auto& name : config::built_in_board_names()) {
    Diagnostics diagnostics;
    const auto board = config::load_board(plan::catalog(), name, diagnostics).value();
    const std::string expected = board.family == "ice40"     ? "flash"
                                 : name.starts_with("ulx4m") ? "bootloader"
                                                             : "SRAM";
    EXPECT_EQ(memory_in(programming_of(board, false)), expected) << name;
    if (board.programmer.at(0) == "-b") {
      EXPECT_THAT(listed, testing::Contains(board.programmer.at(1))) << name;
    }
  }
}

TEST(Programmer, ReadsTheMemoryFromABoardFilesArguments) {
  for (const auto& [family, arguments, memory] : std::vector<std::array<const char*, 3>>{
           {"ecp5", "-c ft2232", "SRAM"},
           {"ecp5", "-b ulx3s --freq 1M", "SRAM"},
           {"ecp5", "-b ulx3s -f", "flash"},
           {"ecp5", "-vfbulx3s", "flash"},
           {"ecp5", "--board ulx3s --write-flash", "flash"},
           {"ecp5", "-c ft2232 --external-flash", "flash"},
           {"ecp5", "-c ft232 --spi", "flash"},
           {"ecp5", "-b ft2232_spi", "flash"},
           {"ecp5", "--board=orangeCrab", "bootloader"},
           {"ecp5", "-b ulx4m_dfu -m", "bootloader"},
           {"ecp5", "--dfu --vid 0x1d50 --pid 0x614b", "bootloader"},
           {"ecp5", "-b unheard_of", "either"},
           {"ice40", "-b ice40_generic -m", "SRAM"},
           {"ice40", "-b icebreaker-bitsy", "bootloader"}}) {
    const Programming programming = programming_with(family, arguments, false);
    EXPECT_EQ(memory_in(programming), memory) << arguments;
    EXPECT_EQ(join(programming.arguments, " "), arguments);
  }
}

TEST(Programmer, FlashIsAskedForOnceAndInPlaceOfSram) {
  for (const auto& [given, wanted] :
       std::map<std::string, std::string>{{"-b ulx3s", "-b ulx3s -f"},
                                          {"-f -b ulx3s", "-f -b ulx3s"},
                                          {"--write-sram -b unheard_of", "-b unheard_of -f"},
                                          {"-mv -b ulx3s", "-v -b ulx3s -f"}}) {
    const Programming programming = programming_with("ecp5", given.c_str(), true);
    EXPECT_EQ(join(programming.arguments, " "), wanted);
    EXPECT_EQ(memory_in(programming), "flash");
  }
}

}  // namespace
}  // namespace tfpgen::flow
