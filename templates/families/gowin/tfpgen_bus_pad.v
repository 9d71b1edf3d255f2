// One Gowin pin of a bus, from its I/O register. With DDR it has `first` while the clock is high and
// `second` while it is low; without, `first` throughout. Both kinds have one latency.
`default_nettype none

module tfpgen_bus_pad #(
    parameter DDR = 0  // 0 or 1
) (
    input  wire clk,
    input  wire first,
    input  wire second,
    output wire pad
);
    wire unused_enable;
    ODDR u_cell (
        .D0(first), .D1(DDR ? second : first), .TX(1'b0), .CLK(clk), .Q0(pad), .Q1(unused_enable)
    );
endmodule

`default_nettype wire
