// Simulation model of the ECP5 adjustable delay: 0 to 127 taps of 25 ps, and no delay of its own.
// LOADN low restores DEL_VALUE. The fall of MOVE takes one step, longer if DIRECTION is 0, and
// CFLAG marks the end of the range in that direction.
//
// Under Verilator the checker's scheduler carries each edge, through the sim_ variables.
`ifndef VERILATOR
`timescale 1ns / 1fs
`endif
`default_nettype none

module DELAYF #(
    parameter [8*16-1:0] DEL_MODE = "USER_DEFINED",
    parameter DEL_VALUE = 0
) (
    input  wire A,
    input  wire LOADN,
    input  wire MOVE,
    input  wire DIRECTION,
    output wire Z,
    output wire CFLAG
);
    // The parameter comes at whatever width the design wrote it.
    /* verilator lint_off WIDTH */
    localparam integer FIRST_TAPS = DEL_VALUE;
    /* verilator lint_on WIDTH */

    reg [6:0] taps = FIRST_TAPS[6:0];
    assign CFLAG = taps == (DIRECTION ? 7'd0 : 7'd127);

    always @(negedge MOVE or negedge LOADN)
        if (!LOADN) taps <= FIRST_TAPS[6:0];
        else if (!CFLAG) taps <= DIRECTION ? taps - 7'd1 : taps + 7'd1;

`ifdef VERILATOR
    wire [31:0] sim_delay_input /*verilator public_flat_rd*/ = {31'd0, A};
    wire [31:0] sim_delay_ps /*verilator public_flat_rd*/ = 32'd25 * taps;
    reg  [31:0] sim_delay_output /*verilator public_flat_rw*/ = 0;
    assign Z = sim_delay_output[0];
`else
    reg delayed = 1'b0;
    always begin
        delayed <= #(0.025 * taps) A;
        @(A);
    end
    assign Z = delayed;
`endif

    generate
        if (DEL_MODE != "USER_DEFINED" || FIRST_TAPS < 0 || FIRST_TAPS > 127) begin : g_check
            DELAY_model_needs_DEL_MODE_USER_DEFINED_and_DEL_VALUE_0_to_127 u_stop ();
        end
    endgenerate
endmodule

`default_nettype wire
`ifndef VERILATOR
`resetall
`endif
