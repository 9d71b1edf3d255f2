// 640x480 at 60 Hz, as most Tiny Tapeout designs make it: the syncs come from registers, a clock
// after the position, and VSYNC changes where x is 0.
`default_nettype none

module beam (
    input  wire       clk,
    input  wire       rst_n,
    output reg  [9:0] x,
    output reg  [9:0] y,
    output reg        hsync,
    output reg        vsync,
    output wire       visible,
    output wire       frame_ends
);
    wire line_ends = x == 10'd799;
    assign frame_ends = line_ends && y == 10'd524;
    assign visible    = x < 10'd640 && y < 10'd480;

    always @(posedge clk) begin
        x <= line_ends ? 10'd0 : x + 10'd1;
        if (line_ends) y <= frame_ends ? 10'd0 : y + 10'd1;
        if (!rst_n) {x, y} <= 20'd0;
        hsync <= x < 10'd656 || x >= 10'd752;
        vsync <= y[9:1] != 9'd245;
    end
endmodule

`default_nettype wire
