// Sends a received picture on, on the receiver's own clocks.
`default_nettype none

module tfpgen_repeater (
    input  wire        clk_pixel,
    input  wire        clk_shift,
    input  wire        clocks_ready,  // asynchronous
    input  wire        de,
    input  wire [4:0]  control,       // CTL[3:1], VSYNC, HSYNC
    input  wire [23:0] rgb,
    output wire [7:0]  serial,        // two bits a lane, for the output pins
    output wire        ready
);
    wire align;
    tfpgen_startup u_startup (
        .clk_pixel(clk_pixel), .rst(1'b0), .locked(clocks_ready), .align(align), .ready(ready)
    );

    wire [29:0] symbols;
    tfpgen_link_encoder u_encoder (
        .clk(clk_pixel), .de(de), .rgb(rgb), .syncs(control[1:0]), .ctl(control[4:2]),
        .symbols(symbols)
    );

    tfpgen_serializer u_serializer (
        .clk_pixel(clk_pixel), .clk_shift(clk_shift), .align(align),
        .symbols(symbols), .bits(serial)
    );
endmodule

`default_nettype wire
