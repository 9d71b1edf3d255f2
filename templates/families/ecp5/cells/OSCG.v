// Simulation model of the ECP5 oscillator, at its nominal 310 MHz over DIV.
//
// Under Verilator the checker's scheduler makes the edges, through the sim_ variables.
`ifndef VERILATOR
`timescale 1ns / 1fs
`endif
`default_nettype none

module OSCG #(
    parameter integer DIV = 128
) (
    output wire OSC
);
`ifdef VERILATOR
    wire [31:0] sim_oscillator_hz /*verilator public_flat_rd*/ = 310000000 / DIV;
    reg  [31:0] sim_oscillator /*verilator public_flat_rw*/ = 0;
    assign OSC = sim_oscillator[0];
`else
    reg level = 1'b0;
    always #(DIV / 0.62) level = !level;
    assign OSC = level;
`endif

    generate
        if (DIV < 2 || DIV > 128) begin : g_check
            OSCG_needs_DIV_2_to_128 u_stop ();
        end
    endgenerate
endmodule

`default_nettype wire
`ifndef VERILATOR
`resetall
`endif
