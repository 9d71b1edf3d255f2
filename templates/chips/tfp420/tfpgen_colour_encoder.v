// Full-range RGB to {Cr, Y, Cb} by ITU-R BT.601, or to limited-range RGB, three clocks later.
`default_nettype none

module tfpgen_colour_encoder #(
    parameter [0:0] YCRCB   = 1,  // 1: YCrCb. 0: RGB, whose range is then always limited
    parameter [0:0] LIMITED = 1   // 1: 16 to 235, and 16 to 240 for chroma. 0: 0 to 255
) (
    input  wire        clk,
    input  wire [23:0] rgb,
    output wire [23:0] out
);
    // One row for each output: the factors of red, green and blue, and an offset, all times 256.
    localparam [191:0] LIMITED_RGB = {
        16'd220, 16'd0,   16'd0,   16'd4224,
        16'd0,   16'd220, 16'd0,   16'd4224,
        16'd0,   16'd0,   16'd220, 16'd4224};
    localparam [191:0] LIMITED_YCRCB = {
         16'd112, -16'd94, -16'd18,  16'd32896,
         16'd66,   16'd129, 16'd25,  16'd4224,
        -16'd38,  -16'd74,  16'd112, 16'd32896};
    localparam [191:0] FULL_YCRCB = {
         16'd128, -16'd107, -16'd21,  16'd32895,
         16'd77,   16'd150,  16'd29,  16'd128,
        -16'd43,  -16'd85,   16'd128, 16'd32895};
    localparam [191:0] MATRIX = !YCRCB ? LIMITED_RGB : LIMITED ? LIMITED_YCRCB : FULL_YCRCB;

    // In shifts and adds, to leave the multipliers free.
    function [15:0] times(input [7:0] value, input [15:0] factor);
        reg [15:0] size;
        integer    i;
        begin
            size  = factor[15] ? -factor : factor;
            times = 16'd0;
            for (i = 0; i < 8; i = i + 1) if (size[i]) times = times + ({8'd0, value} << i);
        end
    endfunction

    function [15:0] plus(input [15:0] sum, input [15:0] product, input negative);
        plus = negative ? sum - product : sum + product;
    endfunction

    genvar row;
    generate for (row = 0; row < 3; row = row + 1) begin : g_row
        localparam [15:0] R = MATRIX[64*row+48 +: 16], G      = MATRIX[64*row+32 +: 16];
        localparam [15:0] B = MATRIX[64*row+16 +: 16], OFFSET = MATRIX[64*row +: 16];

        reg [15:0] red = 16'd0, green = 16'd0, blue = 16'd0;
        reg [15:0] red_and_green = 16'd0, rest = 16'd0, sum = 16'd0;
        always @(posedge clk) begin
            red           <= times(rgb[23:16], R);
            green         <= times(rgb[15:8], G);
            blue          <= times(rgb[7:0], B);
            red_and_green <= plus(plus(16'd0, red, R[15]), green, G[15]);
            rest          <= plus(OFFSET, blue, B[15]);
            sum           <= red_and_green + rest;
        end
        assign out[8*row +: 8] = sum[15:8];
        wire unused_fraction = &{1'b0, sum[7:0]};
    end endgenerate
endmodule

`default_nettype wire
