// Simulation model of the Gowin global clock buffer, with no delay.
`default_nettype none

module BUFG (
    input  wire I,
    output wire O
);
    assign O = I;
endmodule

`default_nettype wire
