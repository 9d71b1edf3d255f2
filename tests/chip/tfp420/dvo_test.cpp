// The TFP420 core in Icarus, against literal values. No part of the model is involved.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "chip/core_workspace.hpp"
#include "support/text.hpp"

namespace tfpgen::test {
namespace {

struct Shown {
  int first_clock = -1;
  std::string colours;
};

// Each word is BLANK and the two edges' data, in hex.
Shown shown_for(const std::string& entries, const std::string& bus_words) {
  const CoreWorkspace core(R"({"part": "tfp420", "start_enabled": true, )" + entries + "}");
  core.write("words.hex", bus_words);
  const auto compiled = core.run_on_sources(
      {"iverilog", "-g2005", fmt::format("-Pdvo_bench.WORDS={}", words(bus_words).size()),
       source_path("tests/chip/tfp420/dvo_bench.v")});
  EXPECT_EQ(compiled.log, "");
  const auto printed = words(core.run({"vvp", "-n", "a.out"}).log);
  std::vector<std::string> colours;
  for (std::size_t at = 1; at < printed.size(); at += 2) colours.push_back(printed[at]);
  return {printed.empty() ? -1 : std::stoi(printed.front()), join(colours, " ")};
}

std::string colours_for(int format, const char* range, const std::string& bus_words) {
  return shown_for(fmt::format(R"("input_format": {}, "input_range": "{}")", format, range),
                   bus_words)
      .colours;
}

TEST(DvoCore, TakesTheDatasheetsFourBusOrders) {
  // Red A5, green 3C and blue 96; then the low bits that formats 2 and 3 move: R0, G1 and G0.
  EXPECT_EQ(colours_for(0, "full", "1A53C96"), "a53c96");
  EXPECT_EQ(colours_for(1, "full", "1C96A53"), "a53c96");
  EXPECT_EQ(colours_for(2, "full", "1A1AF26 1002000 1001000 1000008"),
            "a53c96 010000 000200 000100");
  EXPECT_EQ(colours_for(3, "full", "1F26A1A"), "a53c96");
}

TEST(DvoCore, TakesRedInEachYCrCbOrder) {
  // Y 51, Cb 5A and Cr F0; with Y 91 for the second pixel of a group.
  EXPECT_EQ(colours_for(4, "limited", "1F0515A"), "ff0000");
  EXPECT_EQ(colours_for(5, "limited", "115AF05"), "ff0000");
  EXPECT_EQ(colours_for(6, "limited", "1F208BA"), "ff0000");
  EXPECT_EQ(colours_for(7, "limited", "18BAF20"), "ff0000");
  const std::string doubled = "ff0000 ff0000 ff4a4a ff4a4a";
  EXPECT_EQ(colours_for(8, "limited", "1F5AFFF 1F51FFF 1FF0FFF 1F91FFF"), doubled);
  EXPECT_EQ(colours_for(9, "limited", "10F0000 1051000 105A000 1091000"), doubled);
  EXPECT_EQ(colours_for(10, "limited", "105A051 10F0091"), "ff0000 ff4a4a");
  EXPECT_EQ(colours_for(11, "limited", "10F0051 105A091"), "ff0000 ff4a4a");

  std::string line = "0FF000 0 0 09D000 ";  // EAV, and the blanking of a 625-line stream
  for (int pair = 0; pair < 140; ++pair) line += "080000 010000 ";
  line += "0FF000 0 0 080000 {} 051000 {} 091000 0FF000 0 0 09D000";
  EXPECT_EQ(colours_for(12, "limited", fmt::format(fmt::runtime(line), "05A000", "0F0000")),
            doubled);
  EXPECT_EQ(colours_for(13, "limited", fmt::format(fmt::runtime(line), "0F0000", "05A000")),
            doubled);
}

TEST(DvoCore, ConvertsTheStandardsColourBarsWithinOneLevel) {
  // Cr, Y and Cb of white, yellow, cyan, green, magenta, red, blue and black.
  EXPECT_EQ(
      colours_for(4, "limited", "180EB80 192D210 110AAA6 1229136 1DE6ACA 1F0515A 16E29F0 1801080"),
      "ffffff ffff00 00ffff 00ff01 ff00fe ff0000 0000ff 000000");
  EXPECT_EQ(
      colours_for(4, "full", "180FF80 195E200 100B3AB 115962C 1EB69D4 1FF4C55 16B1DFF 1800080"),
      "ffffff ffff00 00ffff 00ff01 ff00fe fe0000 0000fe 000000");
  EXPECT_EQ(colours_for(0, "limited", "1EB107E 1FF0011"), "ff0080 ff0001");
}

TEST(DvoCore, HasTheLatencyThatItsReadmeStates) {
  EXPECT_EQ(shown_for(R"("ycrcb": true)", "1123456").first_clock, 22);
  EXPECT_EQ(shown_for(R"("ycrcb": false)", "1123456").first_clock, 7);
}

}  // namespace
}  // namespace tfpgen::test
