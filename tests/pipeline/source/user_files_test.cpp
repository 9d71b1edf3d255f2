// The user's files as both tools get them.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "pipeline/user_pictures.hpp"
#include "support/text.hpp"

namespace tfpgen::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;

class SourceFiles : public testing::Test {
 protected:
  Outcome tfpgen(std::vector<std::string> arguments) {
    folder.write("c.json", json{{"board", "hx8k-breakout"},
                                {"mode", "25.2 32 36 40 48 16 17 19 22 -hsync -vsync"},
                                {"source", source}}
                               .dump());
    arguments.insert(arguments.begin() + 1, "c.json");
    return folder.tfpgen(arguments);
  }

  void write_demo(const std::string& body) {
    folder.write("demo.v", "module demo (input clk, input [4:0] x, y, output [7:0] r, g, b);\n" +
                               body + "\nendmodule\n");
  }

  Workspace folder;
  json source{{"files", {"demo.v"}}, {"top", "demo"}, {"latency", 0}};
};

// Each is a row of the picture.
struct LoadedMemory {
  std::string image;
  std::vector<std::uint32_t> words;  // from the lowest address
  std::string call = "$readmemh(@, m)";
  std::string declaration = "[7:0] m [0:3]";
  std::string word = "m[x[1:0]]";
};

TEST_F(SourceFiles, BothToolsGetTheSameWords) {
  const std::vector<std::uint32_t> usual{0x11, 0x22, 0x33, 0xff};
  const std::vector<LoadedMemory> rows{
      {"11// c\n22// c\n33/* c */ff// c\n", usual},
      {"11\n22\n33\nff", usual},
      {"\ufeff11\r2_2\r33 // /*\rff\r", usual},
      {"11 22 33 ff 55 66\n", usual},
      {"11 22 33\n", {0x11, 0x22, 0x33, 0}},
      {"a11 22 0033 fff\n", usual},
      {"@3 ff @0 11 00 33 @1 22 @9 99\n", usual},
      {"0x11 0X22 0x00000033 0xff\n", usual},
      {"x1 2z ?? X\n", {0x01, 0x20, 0, 0}},
      {"10001 1_0 0x11 111111111\n", {0x11, 0x02, 0x03, 0xff}, "$readmemb(@, m)"},
      {"11 22 33 ff\n", usual, "$readmemh(@, m)", "[7:0] m [3:0]"},
      {"11 22 33 ff\n", usual, "$readmemh(@, m)", "[7:0] m [4:7]", "m[4 + x[1:0]]"},
      {"ff 33 22 11\n", usual, "$readmemh(@, m, 3, 0)"},
      {"11 22 33\n",
       {0x11, 0x11, 0x22, 0x11},
       "begin $readmemh(@, m, 1); $readmemh(@, m, 3); $readmemh(@, m, 0, 0); end"},
      {"110 220 330 ff0\n", usual, "$readmemh(@, m)", "[11:0] m [0:3]", "m[x[1:0]][11:4]"},
      {"1100000000 2200000000 3300000000 ff00000000\n", usual, "$readmemh(@, m)", "[39:0] m [0:3]",
       "m[x[1:0]][39:32]"},
      {fmt::format("11{0:016} 22{0:016} 33{0:016} ff{0:016}\n", 0), usual, "$readmemh(@, m)",
       "[71:0] m [0:3]", "m[x[1:0]][71:64]"}};
  std::string body = "localparam DIR = \"rom\"; wire [7:0] row [0:15];\n";
  std::string modules;
  for (std::size_t y = 0; y < rows.size(); ++y) {
    const LoadedMemory& row = rows[y];
    folder.write(fmt::format("rom/{}.hex", y), row.image);
    body += fmt::format("rom{0} #({{DIR, \"/{0}.hex\"}}) u{0} (x, row[{0}]);\n", y);
    modules += fmt::format(
        "module rom{0} #(parameter string FILE{0} = \"\") (input [4:0] x, output [7:0] q);\n"
        "  reg {1}; initial {2}; assign q = {3};\nendmodule\n",
        y, row.declaration, replace_all(row.call, "@", fmt::format("FILE{}", y)), row.word);
  }
  write_demo(body + "assign {r, g, b} = row[y[3:0]];");
  folder.write("roms.v", replace_all(modules, "end;", "end"));
  source["files"].push_back("roms.v");
  // The netlist is held against the RTL.
  const Outcome outcome = tfpgen({"check", "--level", "netlist", "-o", "."});
  ASSERT_EQ(outcome.status, 0) << outcome.log;
  EXPECT_TRUE(
      shows(folder / "frame.png", 32, 16, [&](int x, int y) { return rows.at(y).words[x % 4]; }));
}

TEST_F(SourceFiles, ASimulationNeverGoesOnWithoutItsFile) {
  write_demo(R"(localparam [7:0] DIGIT = 49;
    reg [7:0] m [0:3];
    initial $readmemh({"d", DIGIT, ".hex"}, m);
    assign {r, g, b} = m[x[1:0]];)");
  const auto refuses = [&](const std::string& words) {
    const Outcome outcome = tfpgen({"check"});
    EXPECT_EQ(outcome.status, 2) << outcome.log;
    EXPECT_THAT(outcome.err, HasSubstr(words));
  };
  folder.write("d1.hex", "11 22\n");
  refuses("error[file-not-found]: the design reads \"d1.hex\"");
  folder.write("out/dvi/source/d1.hex", "11 22\n");
  refuses("error[file-not-found]: the design reads \"d1.hex\"");
  fs::remove(folder / "out/dvi/source/d1.hex");

  source["data"] = {"d1.hex"};
  ASSERT_EQ(tfpgen({"check"}).status, 0);
  EXPECT_TRUE(shows(folder / "out/dvi/frame.png", 32, 16,
                    [](int x, int) { return x % 4 < 2 ? 0x11 * (1 + x % 4) : 0; }));
  for (const auto& [image, words] :
       {std::pair{"11\n22,", "line 2: error[bad-memory-image]: \"22,\""},
        {"\n@100 11", "line 2: error[bad-memory-image]: no word falls in the memory"},
        {"0 0 0 0\n@1 11", "line 2: error[bad-memory-image]: synthesis stops at the end"}}) {
    folder.write("d1.hex", image);
    refuses(std::string("d1.hex: ") + words);
  }
}

TEST_F(SourceFiles, BothToolsTakeEitherLanguageInAVFile) {
  write_demo(
      "\u00a0\u00a0logic [7:0] k; assign k = x;\r"
      "sizes u (.a(k), .q(r)); names v (k, g); assign b = y;");
  folder.write("sizes.v", R"(module sizes #(N = 3) (input [7:0] a, output reg [7:0] q);
    always @* begin q = '0; for (integer i = 0; i < N; i++) q += a + 8'($size(a)); end
    endmodule)");
  folder.write("names.v", R"(module names (logic, bit); input [7:0] logic; output [7:0] bit;
    wire [7:0] int = logic, do = int, final = ~do; assign bit = final;
    endmodule)");
  source["files"] = {"demo.v", "sizes.v", "names.v"};
  const Outcome outcome = tfpgen({"check", "--level", "netlist"});
  ASSERT_EQ(outcome.status, 0) << outcome.log;
  EXPECT_TRUE(shows(folder / "out/dvi/frame.png", 32, 16,
                    [](int x, int y) { return 3 * (x + 8) << 16 | (255 - x) << 8 | y; }));
}

}  // namespace
}  // namespace tfpgen::test
