// What the models of the two iCE40 oscillators share: a clock of exactly HERTZ. It is no cell of its
// own. ENABLE lets a pulse pass whole or not at all.
//
// Under Verilator the checker's scheduler makes the edges, through the sim_ variables.
`ifndef VERILATOR
`timescale 1ns / 1fs
`endif
`default_nettype none

module SB_OSC_MODEL #(
    parameter integer HERTZ = 1000000
) (
    input  wire ENABLE,
    output wire CLOCK
);
`ifdef VERILATOR
    wire [31:0] sim_oscillator_hz /*verilator public_flat_rd*/ = HERTZ;
    reg  [31:0] sim_oscillator /*verilator public_flat_rw*/ = 0;
    wire running = sim_oscillator[0];
`else
    reg running = 1'b0;
    always #(0.5e9 / HERTZ) running = !running;
`endif

    reg enabled = 1'b0;
    always @(negedge running) enabled <= ENABLE;
    assign CLOCK = running && enabled;
endmodule

`default_nettype wire
`ifndef VERILATOR
`resetall
`endif
