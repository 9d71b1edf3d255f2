// Simulation model of the Gowin three-state output buffer.
`default_nettype none

module TBUF (
    input  wire I,
    input  wire OEN,
    output wire O
);
    bufif0 u_driver (O, I, OEN);
endmodule

`default_nettype wire
