// The three data lanes of a DVI link: which colour and which control bits each carries, and their
// TMDS encoders. CTL0 is always low.
//
// Latency: 4 clocks. Bit 0 of each symbol is sent first. There is no reset.
`default_nettype none

module tfpgen_link_encoder (
    input  wire        clk,
    input  wire        de,
    input  wire [23:0] rgb,     // sent while `de` is high; red on top
    input  wire [1:0]  syncs,   // {VSYNC, HSYNC}, sent while it is low
    input  wire [3:1]  ctl,     // likewise
    output wire [29:0] symbols  // lanes 2, 1, 0, straight from registers
);
    tfpgen_tmds_encoder u_blue (
        .clk(clk), .data(rgb[7:0]), .ctrl(syncs), .de(de), .symbol(symbols[9:0])
    );
    tfpgen_tmds_encoder u_green (
        .clk(clk), .data(rgb[15:8]), .ctrl({ctl[1], 1'b0}), .de(de), .symbol(symbols[19:10])
    );
    tfpgen_tmds_encoder u_red (
        .clk(clk), .data(rgb[23:16]), .ctrl(ctl[3:2]), .de(de), .symbol(symbols[29:20])
    );
endmodule

`default_nettype wire
