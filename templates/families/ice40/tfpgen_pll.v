// One iCE40 PLL: clk_out = clk_in * MULTIPLIER / INPUT_DIVIDER / OUTPUT_DIVIDER.
//
// A PLL takes over the input path of one particular pad. A clock on that pad needs a PAD variant of
// the cell, and other logic can then get the clock only through the PLL's second port.
`default_nettype none

module tfpgen_pll #(
    parameter       INPUT_DIVIDER  = 1,   // 1 to 16
    parameter       MULTIPLIER     = 84,  // 1 to 128
    parameter       OUTPUT_DIVIDER = 8,   // a power of two, up to 64
    parameter [2:0] FILTER_RANGE   = 1,   // the loop filter's code, by the detector's rate
    parameter       ON_PLL_PAD     = 0,   // clk_in comes straight from the PLL's own pad
    parameter       COPY_INPUT     = 1,   // something reads clk_in_copy
    // Lock `feedback` to clk_in, early by 150 ps * (lead + 1). The fabric between clk_out and
    // `feedback` then does the multiplying.
    parameter       USE_FEEDBACK   = 0
) (
    input  wire       clk_in,
    input  wire       reset,
    input  wire       feedback,
    input  wire [3:0] lead,
    output wire       clk_in_copy,
    output wire       clk_out,
    output wire       locked
);
    localparam integer R = INPUT_DIVIDER - 1;
    localparam integer F = USE_FEEDBACK ? 0 : MULTIPLIER - 1;
    localparam integer Q = $clog2(OUTPUT_DIVIDER);

    localparam integer OUTSIDE = USE_FEEDBACK ? MULTIPLIER / OUTPUT_DIVIDER : 1;  // for simulators

    localparam PATH       = USE_FEEDBACK ? "EXTERNAL" : "SIMPLE";
    localparam ADJUSTMENT = USE_FEEDBACK ? "DYNAMIC" : "FIXED";

    generate if (INPUT_DIVIDER < 1 || INPUT_DIVIDER > 16) begin : g_check
        INPUT_DIVIDER_must_be_1_to_16 u_stop ();
    end else if (MULTIPLIER < 1 || MULTIPLIER > 128 && !USE_FEEDBACK) begin : g_check
        MULTIPLIER_must_be_1_to_128 u_stop ();
    end else if (OUTPUT_DIVIDER != 1 << Q || Q > 6) begin : g_check
        OUTPUT_DIVIDER_must_be_a_power_of_2_up_to_64 u_stop ();
    end endgenerate

    /* verilator lint_off PINMISSING */
    generate if (!ON_PLL_PAD) begin : g_core
        SB_PLL40_CORE #(
            .DIVR(R[3:0]), .DIVF(F[6:0]), .DIVQ(Q[2:0]), .FILTER_RANGE(FILTER_RANGE),
            .FEEDBACK_PATH(PATH), .DELAY_ADJUSTMENT_MODE_FEEDBACK(ADJUSTMENT),
            .EXTERNAL_DIVIDE_FACTOR(OUTSIDE)
        ) u_pll (
            .REFERENCECLK(clk_in), .PLLOUTGLOBAL(clk_out), .LOCK(locked), .RESETB(!reset),
            .BYPASS(1'b0), .EXTFEEDBACK(feedback), .DYNAMICDELAY({4'd0, lead})
        );
        assign clk_in_copy = clk_in;
    end else if (COPY_INPUT) begin : g_pad_and_copy
        SB_PLL40_2_PAD #(
            .DIVR(R[3:0]), .DIVF(F[6:0]), .DIVQ(Q[2:0]), .FILTER_RANGE(FILTER_RANGE),
            .FEEDBACK_PATH(PATH), .DELAY_ADJUSTMENT_MODE_FEEDBACK(ADJUSTMENT),
            .EXTERNAL_DIVIDE_FACTOR(OUTSIDE)
        ) u_pll (
            .PACKAGEPIN(clk_in), .PLLOUTGLOBALA(clk_in_copy), .PLLOUTGLOBALB(clk_out),
            .LOCK(locked), .RESETB(!reset),
            .BYPASS(1'b0), .EXTFEEDBACK(feedback), .DYNAMICDELAY({4'd0, lead})
        );
    end else begin : g_pad
        SB_PLL40_PAD #(
            .DIVR(R[3:0]), .DIVF(F[6:0]), .DIVQ(Q[2:0]), .FILTER_RANGE(FILTER_RANGE),
            .FEEDBACK_PATH(PATH), .DELAY_ADJUSTMENT_MODE_FEEDBACK(ADJUSTMENT),
            .EXTERNAL_DIVIDE_FACTOR(OUTSIDE)
        ) u_pll (
            .PACKAGEPIN(clk_in), .PLLOUTGLOBAL(clk_out), .LOCK(locked), .RESETB(!reset),
            .BYPASS(1'b0), .EXTFEEDBACK(feedback), .DYNAMICDELAY({4'd0, lead})
        );
        assign clk_in_copy = 1'b0;
    end endgenerate
    /* verilator lint_on PINMISSING */
endmodule

`default_nettype wire
