// Simulation model of the Gowin 2:1 output register. D0 and D1 are taken at rising edge k. Q0 has D0
// while CLK is high after edge k + 2, and then D1. Q1 has TX from that edge on; with TXCLK_POL, half
// a period sooner.
`default_nettype none

module ODDR #(
    parameter [0:0] TXCLK_POL = 1'b0,
    parameter [0:0] INIT = 1'b0
) (
    input  wire D0,
    input  wire D1,
    input  wire TX,
    input  wire CLK,
    output wire Q0,
    output wire Q1
);
    reg [2:0] taken = {3{INIT}}, held = {3{INIT}};
    reg high_phase = INIT, low_phase = INIT, early_tx = INIT, late_tx = INIT;

    always @(posedge CLK) {taken, held, low_phase, late_tx} <= {TX, D1, D0, taken, held[1], early_tx};
    always @(negedge CLK) {early_tx, high_phase} <= {held[2], held[0]};

    assign Q0 = CLK ? high_phase : low_phase;
    assign Q1 = TXCLK_POL ? early_tx : late_tx;
endmodule

`default_nettype wire
