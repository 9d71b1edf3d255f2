// Simulation model of the Gowin two-way buffer. That of Yosys 0.23 never drives O.
`default_nettype none

module IOBUF (
    input  wire I,
    input  wire OEN,
    inout  wire IO,
    output wire O
);
    bufif0 u_driver (IO, I, OEN);
    assign O = IO;
endmodule

`default_nettype wire
