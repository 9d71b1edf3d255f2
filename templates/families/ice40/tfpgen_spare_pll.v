// A PLL for one plain clock: clk_out = clk_in * MULTIPLIER / INPUT_DIVIDER / OUTPUT_DIVIDER.
`default_nettype none

module tfpgen_spare_pll #(
    parameter       INPUT_DIVIDER  = 1,   // 1 to 16
    parameter       MULTIPLIER     = 64,  // 1 to 128
    parameter       OUTPUT_DIVIDER = 16,  // a power of two, up to 64
    parameter [2:0] FILTER_RANGE   = 1,   // the loop filter's code, by the detector's rate
    parameter       ON_PLL_PAD     = 0,   // clk_in comes straight from the PLL's own pad
    parameter       COPY_INPUT     = 0    // something reads clk_in_copy
) (
    input  wire clk_in,
    input  wire reset,
    output wire clk_in_copy,
    output wire clk_out,
    output wire locked
);
    tfpgen_pll #(
        .INPUT_DIVIDER(INPUT_DIVIDER), .MULTIPLIER(MULTIPLIER), .OUTPUT_DIVIDER(OUTPUT_DIVIDER),
        .FILTER_RANGE(FILTER_RANGE), .ON_PLL_PAD(ON_PLL_PAD), .COPY_INPUT(COPY_INPUT), .USE_FEEDBACK(0)
    ) u_pll (
        .clk_in(clk_in), .reset(reset), .feedback(1'b0), .lead(4'd0),
        .clk_in_copy(clk_in_copy), .clk_out(clk_out), .locked(locked)
    );
endmodule

`default_nettype wire
