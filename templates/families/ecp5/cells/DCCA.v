// Simulation model of the ECP5 clock buffer, with no delay. CE is read while the clock is low, so a
// pulse passes whole or not at all. It is high if left open.
`default_nettype none

module DCCA (
    input  wire CLKI,
`ifdef VERILATOR
    input  tri1 CE,
`else
    input  wire CE,
`endif
    output wire CLKO
);
    reg open_at_edge = 1'b1;
    /* verilator lint_off LATCH */
    always @* if (!CLKI) open_at_edge = CE !== 1'b0;
    /* verilator lint_on LATCH */
    assign CLKO = CLKI && open_at_edge;
endmodule

`default_nettype wire
