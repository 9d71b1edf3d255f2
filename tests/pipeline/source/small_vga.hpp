#pragma once

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "pipeline/user_pictures.hpp"

namespace tfpgen::test {

// A 48x40 design with syncs and no DE. Its colour is {x, y, TINT}, and black in the blanking.
class SmallVga : public testing::Test {
 protected:
  // `ports` and `body` are added; the body assigns `tint`.
  void write_design(const std::string& ports = "",
                    const std::string& body = "assign tint = 8'h80;") {
    folder.write("vga.v", R"(
module vga #(parameter H_TOTAL = 64, V_TOTAL = 56, H_SYNC = 52, V_SYNC = 44, VSYNC_AT = 52,
             POSITIVE = 0, FIRST_LINE = 0, CLOCKS = 1) (
    input clk, rst, output hsync, vsync, output [23:0] rgb)" +
                              ports + R"();
  reg [7:0] x = 0, y = FIRST_LINE, phase = 0;
  wire [7:0] tint;
  always @(posedge clk) begin
    phase <= phase == CLOCKS - 1 ? 0 : phase + 1;
    if (phase == 0) x <= x == H_TOTAL - 1 ? 0 : x + 1;
    if (phase == 0 && x == H_TOTAL - 1) y <= y == V_TOTAL - 1 ? 0 : y + 1;
    if (rst) begin x <= 0; y <= FIRST_LINE; end
  end
  // VSYNC_AT counts from the start of the line before V_SYNC.
  wire [15:0] place = y * H_TOTAL + x - ((V_SYNC - 1) * H_TOTAL + VSYNC_AT);
  assign hsync = (x >= H_SYNC && x < H_SYNC + 4) == POSITIVE;
  assign vsync = (place < 2 * H_TOTAL) == POSITIVE;
  assign rgb = x < 48 && y < 40 ? {x, y, tint} : 0;
)" + body + "\nendmodule\n");
  }

  Outcome run(const std::string& command, std::vector<std::string> more = {}) {
    folder.write("c.json", config.dump());
    more.insert(more.begin(), {command, "c.json"});
    return folder.tfpgen(more);
  }

  [[nodiscard]] testing::AssertionResult shows_tint(std::uint32_t tint,
                                                    const std::string& file = "frame.png") const {
    return shows(folder / ("out/dvi/" + file), 48, 40,
                 [=](int x, int y) { return x << 16 | y << 8 | tint; });
  }

  nlohmann::json& source() { return config["source"]; }

  Workspace folder;
  nlohmann::json config{{"mode", "25.2 48 52 56 64 40 44 46 56 -hsync -vsync"},
                        {"source", {{"files", {"vga.v"}}, {"top", "vga"}}}};
};

}  // namespace tfpgen::test
