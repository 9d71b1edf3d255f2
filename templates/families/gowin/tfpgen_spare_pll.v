// A PLL for one plain clock: clk_out = clk_in * MULTIPLIER / INPUT_DIVIDER / OUTPUT_DIVIDER.
`default_nettype none

module tfpgen_spare_pll #(
    parameter INPUT_MHZ      = "27",  // as text
    parameter INPUT_DIVIDER  = 1,     // 1 to 64
    parameter MULTIPLIER     = 32,    // 1 to 64 times OUTPUT_DIVIDER
    parameter OUTPUT_DIVIDER = 16     // 2, 4, 8, or a multiple of 16 up to 128
) (
    input  wire clk_in,
    input  wire reset,
    output wire clk_in_copy,
    output wire clk_out,
    output wire locked
);
    tfpgen_pll #(
        .INPUT_MHZ(INPUT_MHZ), .INPUT_DIVIDER(INPUT_DIVIDER), .MULTIPLIER(MULTIPLIER),
        .OUTPUT_DIVIDER(OUTPUT_DIVIDER), .WIDE("false")
    ) u_pll (.clk_in(clk_in), .reset(reset), .upper(1'b0), .clk_out(clk_out), .locked(locked));

    assign clk_in_copy = clk_in;
endmodule

`default_nettype wire
