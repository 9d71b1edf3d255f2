// ECP5 clocks, from an oscillator or from the host. The pads send on both edges of clk_edge, at five
// times the pixel clock; the fabric feeds them on clk_shift, which is the same or, with gearing, half.
`default_nettype none

module tfpgen_clocks #(
    parameter FOLLOWS_HOST = 0,   // clk_in is IDCK
    parameter DK_BITS      = 3,   // of `deskew`, which is not used here
    parameter GEARED       = 0,   // 4:1 output cells
    parameter PLL_SITE     = "",  // with gearing: a PLL on the pins' side of the die
    parameter CASCADE      = 0,   // a first PLL feeds the main one

    // Each PLL gives its input * MULTIPLIER / INPUT_DIVIDER / OUTPUT_DIVIDER.
    parameter FIRST_INPUT_DIVIDER  = 1,   // 1 to 128
    parameter FIRST_MULTIPLIER     = 24,  // 1 to 128
    parameter FIRST_OUTPUT_DIVIDER = 24,  // 1 to 128
    parameter INPUT_DIVIDER  = 1,         // 1 to 128
    parameter MULTIPLIER     = 25,        // 1 to 128
    parameter OUTPUT_DIVIDER = 5          // 1 to 25, since the pixel clock needs five times as much
) (
    input  wire       clk_in,
    input  wire       clk_sys,  // runs freely; needed only to follow a host
    input  wire [DK_BITS-1:0] deskew,  // for families that move the clock; ECP5 delays the data
    output wire       clk_in_copy,
    output wire       clk_pixel,
    output wire       clk_shift,
    output wire       clk_edge,
    output wire       gear_reset,
    output wire       locked
);
    wire unused = &{1'b0, deskew, clk_sys};
    wire reference, pll_reset, pll_locked, loop, serial, slow;

    assign clk_in_copy = clk_in;

    generate if (CASCADE) begin : g_cascade
        wire first_locked, unused_loop, unused_slow;
        tfpgen_pll #(
            .INPUT_DIVIDER(FIRST_INPUT_DIVIDER), .MULTIPLIER(FIRST_MULTIPLIER),
            .OUTPUT_DIVIDER(FIRST_OUTPUT_DIVIDER)
        ) u_first (
            .clk_in(clk_in), .reset(1'b0), .clk_loop(unused_loop), .clk_out(reference),
            .clk_slow(unused_slow), .locked(first_locked)
        );
        assign pll_reset = !first_locked;
    end else if (FOLLOWS_HOST) begin : g_host
        assign reference = clk_in;
        tfpgen_relock u_relock (
            .clk_sys(clk_sys), .clk_host(clk_in), .pll_locked(pll_locked), .pll_reset(pll_reset)
        );
    end else begin : g_direct
        assign reference = clk_in;
        assign pll_reset = 1'b0;
    end endgenerate

    tfpgen_pll #(
        .INPUT_DIVIDER(INPUT_DIVIDER), .MULTIPLIER(MULTIPLIER), .OUTPUT_DIVIDER(OUTPUT_DIVIDER),
        .SLOW_DIVIDER(5 * OUTPUT_DIVIDER), .PLACED(GEARED), .SITE(PLL_SITE)
    ) u_pll (
        .clk_in(reference), .reset(pll_reset),
        .clk_loop(loop), .clk_out(serial), .clk_slow(slow), .locked(pll_locked)
    );

    // With the pixel clock's tree inside the loop, the PLL cancels the tree's delay for a host.
    assign clk_pixel = FOLLOWS_HOST ? loop : slow;

    generate if (GEARED) begin : g_geared
        tfpgen_gearing u_gearing (
            .clk_slow(FOLLOWS_HOST ? clk_sys : clk_in), .clk_serial(serial),
            .pll_locked(pll_locked), .clk_edge(clk_edge), .clk_shift(clk_shift),
            .gear_reset(gear_reset), .running(locked)
        );
    end else begin : g_ungeared
        assign {clk_edge, clk_shift, gear_reset, locked} = {serial, serial, 1'b0, pll_locked};
    end endgenerate
endmodule

`default_nettype wire
