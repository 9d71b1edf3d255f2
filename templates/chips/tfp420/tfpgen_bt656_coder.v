// Puts ITU-R BT.656's codes and blanking around the bytes of a 480i or 576i raster, one clock later.
// Its lines follow HSYNC. Its line numbers are the standard's, and start where the raster does after
// `rst`: at the first line after the second field's picture.
`default_nettype none

module tfpgen_bt656_coder #(
    parameter [0:0] LINES_625 = 0  // 1: 576i. 0: 480i
) (
    input  wire       clk,
    input  wire       rst,
    input  wire [7:0] in,
    input  wire       de,
    input  wire       hsync,  // active low
    output reg  [7:0] out = 8'h10
);
    // Columns count from EAV.
    localparam [10:0] HSYNC = LINES_625 ? 24 : 38, SAV = LINES_625 ? 284 : 272;
    localparam [10:0] LAST_COLUMN = SAV + 11'd1443;
    localparam [9:0]  FIRST_LINE = LINES_625 ? 624 : 525, LAST_LINE = LINES_625 ? 625 : 525;

    reg [10:0] column       = HSYNC;
    reg [9:0]  line         = FIRST_LINE;
    reg        hsync_before = 1'b1;
    reg        f = 1'b1, v = 1'b1;

    always @(posedge clk) begin
        hsync_before <= hsync;
        if (rst || (hsync_before && !hsync)) column <= HSYNC + 11'd1;
        else column <= column == LAST_COLUMN ? 11'd0 : column + 11'd1;

        if (rst) line <= FIRST_LINE;
        else if (column == LAST_COLUMN) line <= line == LAST_LINE ? 10'd1 : line + 10'd1;

        if (LINES_625) begin
            f <= line >= 313;
            v <= line < 23 || (line > 310 && line < 336) || line > 623;
        end else begin
            f <= line < 4 || line >= 266;
            v <= line < 20 || (line > 263 && line < 283);
        end
    end

    wire       h       = column[10:2] == 9'd0;
    wire       in_code = h || column[10:2] == SAV[10:2];
    wire [7:0] xy      = {1'b1, f, v, h, v ^ h, f ^ h, f ^ v, f ^ v ^ h};

    always @(posedge clk) begin
        if (in_code) out <= column[1:0] == 2'd0 ? 8'hFF : column[1:0] == 2'd3 ? xy : 8'h00;
        else out <= de ? in : column[0] ? 8'h10 : 8'h80;
    end
endmodule

`default_nettype wire
