#include <fmt/core.h>
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "pipeline/user_pictures.hpp"
#include "support/text.hpp"

namespace tfpgen::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;

// Builds the example as it is, and returns its report.
json build_example(const std::string& name, const Workspace& folder) {
  copy_example(name, folder);
  const Outcome outcome = folder.tfpgen({"build", name + ".json"});
  EXPECT_EQ(outcome.status, 0) << outcome.log;
  EXPECT_THAT(outcome.err, testing::Not(HasSubstr("warning")));
  return json::parse(folder.read("out/dvi/report.json"));
}

auto square_at(int left, int top, int size) {
  return [=](int x, int y) -> std::uint32_t {
    if (x >= left && x < left + size && y >= top && y < top + size) return 0xFF8000;
    return (x / 32 + y / 32) % 2 == 1 ? 0x203060 : 0x102040;
  };
}

TEST(Examples, BouncingBuilds) {
  const Workspace folder;
  EXPECT_EQ(build_example("bouncing", folder).at("bitstream"), "dvi.bin");
  EXPECT_TRUE(shows(folder / "out/dvi/frame.png", 640, 480, square_at(0, 0, 64)));
}

TEST(Examples, BouncingBounces) {
  const Workspace folder;
  copy_example("bouncing", folder);
  json config = json::parse(folder.read("bouncing.json"));
  config["mode"] = "25.2 48 52 56 64 24 25 27 30 -hsync -vsync";
  config["source"]["parameters"] = {{"WIDTH", 48}, {"HEIGHT", 24}, {"SIZE", 8}, {"STEP", 8}};
  folder.write("small.json", config.dump());
  const Outcome outcome = folder.tfpgen({"check", "small.json", "--frames", "7"});
  ASSERT_EQ(outcome.status, 0) << outcome.log;
  int frame = 1;
  for (const auto& [left, top] : {std::pair{8, 8}, {16, 16}, {24, 8}, {32, 0}, {40, 8}, {32, 16}}) {
    const std::string file = fmt::format("out/dvi/frame-{}.png", ++frame);
    EXPECT_TRUE(shows(folder / file, 48, 24, square_at(left, top, 8))) << file;
  }
}

TEST(Examples, BlockRamShowsItsData) {
  const Workspace folder;
  const json report = build_example("block-ram", folder);
  EXPECT_EQ(report.at("bitstream"), "dvi.bit");
  EXPECT_EQ(report.at("resources").at("block_rams").at("used"), 1);
  const auto lines = split(folder.read("sunset.hex"), '\n');
  std::vector<std::uint32_t> pixels;
  for (const auto& digits : words(join({lines.begin() + 1, lines.end()}, " "))) {
    const std::string doubled = fmt::format("{0}{0}{1}{1}{2}{2}", digits[0], digits[1], digits[2]);
    pixels.push_back(std::stoul(doubled, nullptr, 16));
  }
  ASSERT_EQ(pixels.size(), 40 * 30);
  EXPECT_EQ(pixels[17 * 40 + 25], 0xFFEE66);
  EXPECT_TRUE(shows(folder / "out/dvi/frame.png", 640, 480,
                    [&](int x, int y) { return pixels[y / 16 * 40 + x / 16]; }));
}

TEST(Examples, OwnTimingMakesTheMode) {
  const Workspace folder;
  const json report = build_example("own-timing", folder);
  EXPECT_EQ(report.at("bitstream"), "dvi.bin");
  EXPECT_THAT(report.at("check").at("measured").get<std::string>(),
              HasSubstr("V 480 + 10 front + 2 sync (negative) + 33 back"));
  EXPECT_TRUE(shows(folder / "out/dvi/frame.png", 640, 480, [](int x, int y) {
    return (x / 16 % 16) * 0x110000 + (y / 16 % 16) * 0x1100 + ((x ^ y) / 4 % 16) * 0x11;
  }));
}

// Prints each pixel clock's colour, or else blue's control token, from the serial pins.
constexpr const char* monitor_bench = R"(`timescale 1ns / 1ps
module bench;
  reg clk = 0;
  always #41.667 clk = !clk;
  wire [3:0] p, n;
  my_top top (.clk_12mhz(clk), .button_n(1'b1), .dvi_p(p), .dvi_n(n), .led_n());

  function [7:0] decoded(input [9:0] symbol);
    reg [7:0] plain;
    begin
      plain = symbol[7:0] ^ {8{symbol[9]}};
      decoded = plain ^ {plain[6:0] ^ {7{!symbol[8]}}, 1'b0};
    end
  endfunction

  reg [9:0] blue, green, red;
  integer i;
  always @(posedge p[3]) begin
    for (i = 0; i < 10; i = i + 1) begin
      #(i == 0 ? 2 : 3.968) {red[i], green[i], blue[i]} = p[2:0] & ~n[2:0];
    end
    if (green == 10'h354) $display("%h", blue);
    else $display("%h%h%h", decoded(red), decoded(green), decoded(blue));
  end
  initial #110000 $finish;
endmodule)";

TEST(Examples, ByHandBuildsAndSendsItsPicture) {
  const Workspace folder;
  copy_example("by-hand", folder);
  const Outcome made = folder.run({"make", "TFPGEN=" + tfpgen_program().string()});
  ASSERT_EQ(made.status, 0) << made.log;
  EXPECT_GT(folder.read("out/my_top.bin").size(), 100000);
  EXPECT_THAT(folder.read("out/nextpnr.log"), HasSubstr("PASS at 126.01 MHz"));

  folder.write("bench.v", monitor_bench);
  const Outcome compiled =
      folder.run({"iverilog", "-g2005", "-y", "out/dvi/rtl", "-y",
                  source_path("templates/families/ice40/cells"), "bench.v", "my_top.v"});
  ASSERT_EQ(compiled.status, 0) << compiled.log;
  const auto seen = words(folder.run({"vvp", "-n", "a.out"}).out);
  const auto first = std::ranges::find(seen, "010001") - seen.begin() - 1;
  ASSERT_GE(first, 0);
  ASSERT_GE(std::ssize(seen), first + 3 * 800L);
  for (int at = 0; at < 3 * 800; ++at) {
    const int x = at % 800;
    const int y = at / 800;
    const std::string token = x >= 656 && x < 752 ? "154" : "2ab";
    ASSERT_EQ(seen[first + at],
              x < 640 ? fmt::format("{:02x}{:02x}{:02x}", x % 256, y, (x ^ y) % 256) : token)
        << x << ", " << y;
  }
}

}  // namespace
}  // namespace tfpgen::test
