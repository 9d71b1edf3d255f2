// Simulation model of the Gowin buffer for emulated LVDS pairs.
`default_nettype none

module ELVDS_OBUF (
    input  wire I,
    output wire O,
    output wire OB
);
    assign {O, OB} = {I, !I};
endmodule

`default_nettype wire
