// ECP5 clocks, from an oscillator or from the host. The pads send on both edges of clk_edge, at five
// times the pixel clock; the fabric feeds them on clk_shift, which is the same or, with gearing, half.
//
// A host's wires are sampled on its own clock, clk_capture, which follows every edge as it comes.
// The pixel clock is the PLL's smoothed copy of it. Both pass one clock tree on their way to the PLL,
// so they are in phase.
`default_nettype none

module tfpgen_clocks #(
    parameter FOLLOWS_HOST  = 0,   // clk_in is IDCK
    parameter WIDE          = 0,   // ... from 20 to 80 MHz; the dividers below are not used
    parameter KEEPS_CAPTURE = 0,   // clk_capture runs on clk_sys while IDCK is absent
    parameter DK_BITS       = 3,   // of `deskew`, which is not used here
    parameter GEARED        = 0,   // 4:1 output cells
    parameter PLL_SITE      = "",  // with gearing: a PLL on the pins' side of the die
    parameter CASCADE       = 0,   // a first PLL feeds the main one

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
    output wire       clk_capture,
    output wire       clk_pixel,
    output wire       clk_shift,
    output wire       clk_edge,
    output wire       gear_reset,
    output wire       locked
);
    generate if (WIDE && (!FOLLOWS_HOST || GEARED)) begin : g_check
        WIDE_needs_FOLLOWS_HOST_and_no_gearing u_stop ();
    end endgenerate

    wire reference, pll_reset, pll_locked, serial;
    wire beat, stopped, restart;
    wire unused = &{1'b0, deskew, clk_sys, beat, stopped, restart};

    /* verilator lint_off PINMISSING */
    generate if (FOLLOWS_HOST) begin : g_host
        DCCA u_tree (.CLKI(clk_in), .CLKO(clk_in_copy));
        assign reference = clk_in_copy;
        tfpgen_relock u_relock (
            .clk_sys(clk_sys), .clk_host(reference), .pll_locked(pll_locked), .restart(restart),
            .beat(beat), .stopped(stopped), .pll_reset(pll_reset)
        );
    end else if (CASCADE) begin : g_cascade
        wire first_locked, first_loop, unused_slow;
        tfpgen_pll #(
            .INPUT_DIVIDER(FIRST_INPUT_DIVIDER), .MULTIPLIER(FIRST_MULTIPLIER),
            .OUTPUT_DIVIDER(FIRST_OUTPUT_DIVIDER)
        ) u_first (
            .clk_in(clk_in), .reset(1'b0), .feedback(first_loop), .clk_loop(first_loop),
            .clk_out(reference), .clk_slow(unused_slow), .locked(first_locked)
        );
        assign {clk_in_copy, pll_reset, beat, stopped} = {clk_in, !first_locked, 2'b00};
    end else begin : g_direct
        assign {clk_in_copy, reference, pll_reset, beat, stopped} = {clk_in, clk_in, 3'b000};
    end endgenerate

    generate if (KEEPS_CAPTURE) begin : g_spare
        DCSC u_switch (
            .CLK0(clk_in_copy), .CLK1(clk_sys), .SEL0(!pll_reset), .SEL1(pll_reset), .MODESEL(1'b1),
            .DCSOUT(clk_capture)
        );
    end else begin : g_capture
        assign clk_capture = clk_in_copy;
    end endgenerate

    generate if (WIDE) begin : g_wide
        wire upper;
        wire unused_settings = &{
            1'b0, PLL_SITE, FIRST_INPUT_DIVIDER[0], FIRST_MULTIPLIER[0], FIRST_OUTPUT_DIVIDER[0],
            INPUT_DIVIDER[0], MULTIPLIER[0], OUTPUT_DIVIDER[0]
        };
        tfpgen_band_choice u_choice (
            .clk_sys(clk_sys), .beat(beat), .stopped(stopped), .pll_reset(pll_reset),
            .upper(upper), .restart(restart)
        );
        tfpgen_wide_pll #(.SWITCHES(KEEPS_CAPTURE ? 1 : 2)) u_pll (
            .clk_in(reference), .reset(pll_reset), .upper(upper),
            .clk_pixel(clk_pixel), .clk_serial(serial), .locked(pll_locked)
        );
    end else begin : g_octave
        wire loop, slow;
        tfpgen_pll #(
            .INPUT_DIVIDER(INPUT_DIVIDER), .MULTIPLIER(MULTIPLIER), .OUTPUT_DIVIDER(OUTPUT_DIVIDER),
            .SLOW_DIVIDER(5 * OUTPUT_DIVIDER), .PLACED(GEARED), .SITE(PLL_SITE)
        ) u_pll (
            .clk_in(reference), .reset(pll_reset), .feedback(FOLLOWS_HOST ? clk_pixel : loop),
            .clk_loop(loop), .clk_out(serial), .clk_slow(slow), .locked(pll_locked)
        );
        assign restart = 1'b0;
        // nextpnr would take the feedback from before a buffer that it adds by itself.
        if (FOLLOWS_HOST) begin : g_in_loop
            DCCA u_tree (.CLKI(loop), .CLKO(clk_pixel));
            wire unused_slow = slow;
        end else begin : g_beside_loop
            assign clk_pixel = slow;
        end
    end endgenerate
    /* verilator lint_on PINMISSING */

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
