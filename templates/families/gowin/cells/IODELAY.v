// Simulation model of the Gowin adjustable delay: 0 to 127 taps, and no delay of its own. SDTAP low
// restores C_STATIC_DLY. The fall of VALUE takes one step, longer if SETN is 0, and DF marks the end of
// the range in that direction.
//
// Under Verilator the checker's scheduler carries each edge, through the sim_ variables. It also sets
// the length of a tap, which differs from device to device.
`ifndef VERILATOR
`timescale 1ns / 1fs
`endif
`default_nettype none

module IODELAY #(
    parameter C_STATIC_DLY = 0
) (
    input  wire DI,
    input  wire SDTAP,
    input  wire SETN,
    input  wire VALUE,
    output wire DO,
    output wire DF
);
    // The parameter comes at whatever width the design wrote it.
    /* verilator lint_off WIDTH */
    localparam integer FIRST_TAPS = C_STATIC_DLY;
    /* verilator lint_on WIDTH */

    reg [31:0] sim_tap_ps /*verilator public_flat_rw*/ = 30;
    reg [6:0] taps = FIRST_TAPS[6:0];
    assign DF = taps == (SETN ? 7'd0 : 7'd127);

    always @(negedge VALUE or negedge SDTAP)
        if (!SDTAP) taps <= FIRST_TAPS[6:0];
        else if (!DF) taps <= SETN ? taps - 7'd1 : taps + 7'd1;

`ifdef VERILATOR
    wire [31:0] sim_delay_input /*verilator public_flat_rd*/ = {31'd0, DI};
    wire [31:0] sim_delay_ps /*verilator public_flat_rd*/ = sim_tap_ps * taps;
    reg  [31:0] sim_delay_output /*verilator public_flat_rw*/ = 0;
    assign DO = sim_delay_output[0];
`else
    reg delayed = 1'b0;
    always begin
        delayed <= #(0.001 * sim_tap_ps * taps) DI;
        @(DI);
    end
    assign DO = delayed;
`endif

    generate
        if (FIRST_TAPS < 0 || FIRST_TAPS > 127) begin : g_check
            IODELAY_needs_C_STATIC_DLY_0_to_127 u_stop ();
        end
    endgenerate
endmodule

`default_nettype wire
`ifndef VERILATOR
`resetall
`endif
