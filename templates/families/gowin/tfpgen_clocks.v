// Gowin clocks, from an oscillator or from the host. The pads send on both edges of clk_edge, at five
// times the pixel clock, and take whole symbols on the pixel clock itself.
//
// A host's wires are sampled on its own clock, clk_capture. The pixel clock has the same rate, but
// it comes from a divider behind the PLL, and so at any phase.
`default_nettype none

module tfpgen_clocks #(
    parameter FOLLOWS_HOST = 0,        // clk_in is IDCK
    parameter WIDE         = "false",  // "true": ... from 25 to 120 MHz
    parameter DK_BITS      = 3,        // of `deskew`, which is not used here
    parameter CASCADE      = 0,        // a first PLL feeds the main one

    // Each PLL gives its input * MULTIPLIER / INPUT_DIVIDER / OUTPUT_DIVIDER.
    parameter FIRST_INPUT_MHZ      = "27",  // as text
    parameter FIRST_INPUT_DIVIDER  = 1,     // 1 to 64
    parameter FIRST_MULTIPLIER     = 32,    // 1 to 64 times the next
    parameter FIRST_OUTPUT_DIVIDER = 32,    // 2, 4, 8, or a multiple of 16 up to 128
    parameter INPUT_MHZ      = "27",        // as text
    parameter INPUT_DIVIDER  = 3,           // 1 to 64
    parameter MULTIPLIER     = 56,          // 1 to 64 times the next
    parameter OUTPUT_DIVIDER = 4            // 2, 4, 8, or a multiple of 16 up to 128
) (
    input  wire       clk_in,
    input  wire       clk_sys,  // runs freely; needed only to follow a host
    input  wire [DK_BITS-1:0] deskew,  // for families that move the clock; Gowin delays the data
    output wire       clk_in_copy,
    output wire       clk_capture,
    output wire       clk_pixel,
    output wire       clk_shift,
    output wire       clk_edge,
    output wire       gear_reset,
    output wire       locked
);
    /* verilator lint_off WIDTH */  // texts of two lengths
    localparam IS_WIDE = WIDE == "true";
    /* verilator lint_on WIDTH */

    generate if (IS_WIDE && !FOLLOWS_HOST) begin : g_check
        WIDE_needs_FOLLOWS_HOST u_stop ();
    end endgenerate

    wire reference, pll_reset, pll_locked, serial;
    wire beat, stopped, restart, upper;
    wire unused = &{1'b0, deskew, clk_sys, beat, stopped, restart};

    generate if (FOLLOWS_HOST) begin : g_host
        // Without it, nextpnr takes the clock of some pins through ordinary wires.
        BUFG u_tree (.I(clk_in), .O(clk_in_copy));
        assign reference = clk_in_copy;
        tfpgen_relock u_relock (
            .clk_sys(clk_sys), .clk_host(reference), .pll_locked(pll_locked), .restart(restart),
            .beat(beat), .stopped(stopped), .pll_reset(pll_reset)
        );
    end else if (CASCADE) begin : g_cascade
        wire first_locked;
        tfpgen_pll #(
            .INPUT_MHZ(FIRST_INPUT_MHZ), .INPUT_DIVIDER(FIRST_INPUT_DIVIDER),
            .MULTIPLIER(FIRST_MULTIPLIER), .OUTPUT_DIVIDER(FIRST_OUTPUT_DIVIDER), .WIDE("false")
        ) u_first (
            .clk_in(clk_in), .reset(1'b0), .upper(1'b0), .clk_out(reference), .locked(first_locked)
        );
        assign {clk_in_copy, pll_reset, beat, stopped} = {clk_in, !first_locked, 2'b00};
    end else begin : g_direct
        assign {clk_in_copy, reference, pll_reset, beat, stopped} = {clk_in, clk_in, 3'b000};
    end endgenerate

    generate if (IS_WIDE) begin : g_wide
        tfpgen_band_choice u_choice (
            .clk_sys(clk_sys), .beat(beat), .stopped(stopped), .pll_reset(pll_reset),
            .upper(upper), .restart(restart)
        );
    end else begin : g_octave
        assign {upper, restart} = 2'b00;
    end endgenerate

    tfpgen_pll #(
        .INPUT_MHZ(INPUT_MHZ), .INPUT_DIVIDER(INPUT_DIVIDER), .MULTIPLIER(MULTIPLIER),
        .OUTPUT_DIVIDER(OUTPUT_DIVIDER), .WIDE(WIDE)
    ) u_pll (
        .clk_in(reference), .reset(pll_reset), .upper(upper), .clk_out(serial), .locked(pll_locked)
    );

    tfpgen_gearing u_gearing (
        .clk_slow(FOLLOWS_HOST ? clk_sys : clk_in), .clk_serial(serial), .pll_locked(pll_locked),
        .clk_edge(clk_edge), .clk_pixel(clk_pixel), .gear_reset(gear_reset), .running(locked)
    );

    assign {clk_capture, clk_shift} = {clk_in_copy, clk_pixel};
endmodule

`default_nettype wire
