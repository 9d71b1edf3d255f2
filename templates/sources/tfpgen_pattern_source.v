// The mode's timing with the test card in it, one pixel a clock.
`default_nettype none

module tfpgen_pattern_source #(
    parameter [2:0] IDLE = 3'b110  // VSYNC, HSYNC and DE when nothing is happening
) (
    input  wire        clk,
    input  wire        rst,
    output wire [23:0] rgb,
    output wire        de,
    output wire        hsync,
    output wire        vsync
);
    wire [11:0] x, y;
    wire [2:0]  early;

    tfpgen_raster u_raster (
        .clk(clk), .rst(rst), .x(x), .y(y), .de(early[0]), .hsync(early[1]), .vsync(early[2])
    );
    tfpgen_test_card u_card (.clk(clk), .x(x), .y(y), .de(early[0]), .rgb(rgb));
    tfpgen_delay #(.WIDTH(3), .CLOCKS(2), .INIT(IDLE)) u_delay (
        .clk(clk), .in(early), .out({vsync, hsync, de})
    );
endmodule

`default_nettype wire
