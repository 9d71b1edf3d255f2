// A PLL for one plain clock: clk_out = clk_in * MULTIPLIER / INPUT_DIVIDER / OUTPUT_DIVIDER.
`default_nettype none

module tfpgen_spare_pll #(
    parameter INPUT_DIVIDER  = 1,   // 1 to 128
    parameter MULTIPLIER     = 24,  // 1 to 128
    parameter OUTPUT_DIVIDER = 50   // 1 to 128
) (
    input  wire clk_in,
    input  wire reset,
    output wire clk_in_copy,
    output wire clk_out,
    output wire locked
);
    wire clk_loop, unused_slow;

    tfpgen_pll #(
        .INPUT_DIVIDER(INPUT_DIVIDER), .MULTIPLIER(MULTIPLIER), .OUTPUT_DIVIDER(OUTPUT_DIVIDER),
        .SLOW_DIVIDER(128), .PLACED(0)
    ) u_pll (
        .clk_in(clk_in), .reset(reset), .feedback(clk_loop),
        .clk_loop(clk_loop), .clk_out(clk_out), .clk_slow(unused_slow), .locked(locked)
    );

    assign clk_in_copy = clk_in;
endmodule

`default_nettype wire
