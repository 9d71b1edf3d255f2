// Simulation model of the Gowin buffer for true LVDS pairs.
`default_nettype none

module TLVDS_OBUF (
    input  wire I,
    output wire O,
    output wire OB
);
    assign {O, OB} = {I, !I};
endmodule

`default_nettype wire
