// Memories and multipliers in the shapes that synthesis maps to different cells and modes.
#pragma once

#include <fmt/core.h>

#include <string>
#include <vector>

namespace tfpgen::test {

inline constexpr const char* memory_parts = R"(
  `define TWO_PORTS 0
  `define READ_FIRST 1
  `define WRITE_FIRST 2
  `define NO_CHANGE 3
  `define BYTES 4
  `define RESET 5
  `define RESET_AT_ONCE 6
  `define FALLING_READ 7
  `define FALLING_WRITE 8
  `define WIDE_WRITE 9
  `define UNCLOCKED 10

  module ram #(parameter W = 8, A = 8, KIND = 0) (input clk, input [63:0] noise, output [23:0] out);
    reg [W-1:0] words[0:(1<<A)-1];
    reg [W-1:0] q = 0;
    reg clear = 0;
    integer i;
    initial for (i = 0; i < 1 << A; i = i + (1 << A - 4) + 1) words[i] = {2{i * 32'h9E3779B1}} >> 5;
    // Few enough addresses that most reads find a word that was written.
    wire [A-1:0] used = {2'b11, {A - 4{noise[40]}}, 2'b11};
    wire [A-1:0] a = noise[A-1:0] & used, b = noise[14+:A] & used;
    wire [W-1:0] d = noise[63-:W];
    wire write = noise[30], on = |noise[32:31];
    always @(posedge clk) clear <= &noise[35:33];
    generate
      if (KIND == `FALLING_WRITE) always @(negedge clk) begin if (write) words[a] <= d; end
      else always @(posedge clk)
        if (KIND == `BYTES) begin
          for (i = 0; i < W / 9; i = i + 1) if (noise[28+i]) words[a][9*i+:9] <= d[9*i+:9];
        end else if (KIND == `WIDE_WRITE) begin
          for (i = 0; i < 4; i = i + 1) if (write) words[{a[A-1:2], i[1:0]}] <= noise[63-i*W-:W];
        end else if (on && write) words[a] <= d;
      case (KIND)
        `READ_FIRST: always @(posedge clk) if (on) q <= words[a];
        `WRITE_FIRST: always @(posedge clk) if (on) q <= write ? d : words[a];
        `NO_CHANGE: always @(posedge clk) if (on && !write) q <= words[a];
        `RESET: always @(posedge clk) if (clear) q <= 0; else if (on) q <= words[b];
        `RESET_AT_ONCE: always @(posedge clk or posedge clear) if (clear) q <= 0; else q <= words[b];
        `FALLING_READ: always @(negedge clk) q <= words[b];
        `UNCLOCKED: always @* q = words[b];
        default: always @(posedge clk) if (noise[36]) q <= words[b];
      endcase
    endgenerate
    wire [47:0] wide = q;
    reg [23:0] folded = 0;
    always @(posedge clk) folded <= wide[23:0] ^ wide[47:24];
    assign out = folded;
  endmodule

  module product #(parameter A = 8, B = 8, SIGNED = 0) (input clk, input [63:0] noise, output reg [23:0] out);
    wire signed [47:0] with_signs = $signed(noise[A-1:0]) * $signed(noise[63-:B]);
    wire [47:0] p = SIGNED ? with_signs : noise[A-1:0] * noise[63-:B];
    always @(posedge clk) out <= p[23:0] ^ p[47:24];
  endmodule

  // Narrow enough to be equal often.
  module comparisons (input clk, input [63:0] noise, output reg [23:0] out);
    wire [4:0] a = noise[4:0], b = noise[12:8];
    always @(posedge clk)
      out <= {-a, a <= b, a >= b, a > b, a < b, a == b, $signed(a) <= $signed(b)};
  endmodule

  module single_port_ram (input clk, input [63:0] noise, output [23:0] out);
    SB_SPRAM256KA ram (.CLOCK(clk), .ADDRESS(noise[13:0] & 14'h2107), .DATAIN(noise[63:48]),
        .MASKWREN(noise[23:20]), .WREN(noise[30]), .CHIPSELECT(1'b1), .STANDBY(1'b0), .SLEEP(1'b0),
        .POWEROFF(1'b1), .DATAOUT(out[15:0]));
    assign out[23:16] = 0;
  endmodule

  module oscillator_count (input clk, input [63:0] noise, output reg [23:0] out = 0);
    wire own;
    SB_HFOSC #(.CLKHF_DIV("0b01")) oscillator (.CLKHFPU(1'b1), .CLKHFEN(1'b1), .CLKHF(own));
    always @(posedge own) out <= out + 1;
  endmodule
)";

// A source `demo` whose line n shows what part n makes of a stream of noise.
inline std::string design_of_parts(const std::vector<std::string>& parts) {
  std::string text = R"(
    module demo (input clk, input [11:0] x, y, output reg [7:0] r, g, b);
      reg [63:0] noise = 64'h123456789ABCDEF1;
      wire [63:0] once = noise ^ noise << 13, twice = once ^ once >> 7;
      always @(posedge clk) noise <= twice ^ twice << 17;
  )";
  std::string shown;
  for (std::size_t line = 0; line < parts.size(); ++line) {
    text +=
        fmt::format("wire [23:0] out{0};\n{1} part{0} (clk, noise, out{0});\n", line, parts[line]);
    shown += fmt::format("y == {0} ? out{0} : ", line);
  }
  return memory_parts + text + "always @(posedge clk) {r, g, b} <= " + shown + "0;\nendmodule\n";
}

}  // namespace tfpgen::test
