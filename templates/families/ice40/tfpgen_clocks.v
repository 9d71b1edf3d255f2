// iCE40 clocks: the shift clock at five times the pixel clock, from an oscillator or from the host.
//
// A host's own clock would reach the I/O cells far too late to sample its data. So the pixel clock is
// the PLL's feedback, which cancels the global buffer's delay. The PLL's fine delay makes it earlier
// still, to offset the route from the pad to the PLL, and de-skew changes that lead.
`default_nettype none

module tfpgen_clocks #(
    parameter       FOLLOWS_HOST  = 0,  // clk_in is IDCK
    parameter       DIFFERENTIAL  = 0,  // ... and the true leg of a pair
    parameter       KEEPS_CAPTURE = 0,  // the pixel clock runs on clk_sys while IDCK is absent
    parameter       EVEN_DUTY     = 0,  // the pixel clock's falling edge samples a host too
    parameter       DK_BITS       = 3,  // of `deskew`: 3, or 4 for the TFP420's 16 steps of 100 ps
    parameter       ON_PLL_PAD    = 0,  // clk_in is on the PLL's own pad
    parameter       COPY_INPUT    = 0,  // something reads clk_in_copy
    parameter       CASCADE       = 0,  // a first PLL feeds the main one
    // The lead at each de-skew code, in taps of 150 ps beyond the first; code 0 is on the right.
    parameter [127:0] TAPS = {64'd0, 8'd3, 8'd5, 8'd7, 8'd9, 8'd11, 8'd13, 8'd15, 8'd15},

    // Each PLL gives its input * MULTIPLIER / INPUT_DIVIDER / OUTPUT_DIVIDER.
    parameter       FIRST_INPUT_DIVIDER  = 1,   // 1 to 16
    parameter       FIRST_MULTIPLIER     = 64,  // 1 to 128
    parameter       FIRST_OUTPUT_DIVIDER = 32,  // a power of two, up to 64
    parameter [2:0] FIRST_FILTER_RANGE   = 1,   // the loop filter's code, by the detector's rate
    parameter       INPUT_DIVIDER  = 1,         // 1 to 16
    parameter       MULTIPLIER     = 84,        // 1 to 128
    parameter       OUTPUT_DIVIDER = 8,         // a power of two, up to 64
    parameter [2:0] FILTER_RANGE   = 1,         // the loop filter's code, by the detector's rate

    parameter       QUICK_ENABLE = 0  // the divider's form for an UltraPlus
) (
    input  wire       clk_in,
    input  wire       clk_sys,      // runs freely; needed only to follow a host
    input  wire [DK_BITS-1:0] deskew,  // half of its range is no shift
    output wire       clk_in_copy,
    output wire       clk_capture,  // the pixel clock
    output wire       clk_pixel,
    output wire       clk_shift,
    output wire       clk_edge,     // iCE40 has no gearing: the shift clock drives the pads
    output wire       gear_reset,
    output wire       locked
);
    generate if (DK_BITS != 3 && DK_BITS != 4) begin : g_check
        DK_BITS_must_be_3_or_4 u_stop ();
    end endgenerate

    assign clk_capture = clk_pixel;
    assign clk_edge    = clk_shift;
    assign gear_reset  = 1'b0;

    wire received, reference, reference_copy, pll_reset;

    generate if (DIFFERENTIAL) begin : g_pair
        wire pad = clk_in;  // the cell's pin is an inout
        /* verilator lint_off PINMISSING */
        SB_IO #(.PIN_TYPE(6'b0000_01), .IO_STANDARD("SB_LVDS_INPUT")) u_pad (
            .PACKAGE_PIN(pad), .D_IN_0(received)
        );
        /* verilator lint_on PINMISSING */
    end else begin : g_single
        assign received = clk_in;
    end endgenerate

    generate if (CASCADE) begin : g_cascade
        wire first_locked;
        tfpgen_pll #(
            .INPUT_DIVIDER(FIRST_INPUT_DIVIDER), .MULTIPLIER(FIRST_MULTIPLIER),
            .OUTPUT_DIVIDER(FIRST_OUTPUT_DIVIDER), .FILTER_RANGE(FIRST_FILTER_RANGE),
            .ON_PLL_PAD(ON_PLL_PAD), .COPY_INPUT(COPY_INPUT)
        ) u_first (
            .clk_in(received), .reset(1'b0), .feedback(1'b0), .lead(4'd0),
            .clk_in_copy(clk_in_copy), .clk_out(reference), .locked(first_locked)
        );
        assign pll_reset = !first_locked;
        wire unused = &{1'b0, reference_copy};
    end else begin : g_direct
        assign reference = received;
        // The route to the PLL sets the sampling point. It varies least between builds if the net's
        // only other load is on the way there, so the Yosys script fixes this cell's site.
        if (FOLLOWS_HOST && !ON_PLL_PAD) begin : g_buffer
            SB_GB u_beside_pll (
                .USER_SIGNAL_TO_GLOBAL_BUFFER(reference_copy), .GLOBAL_BUFFER_OUTPUT(clk_in_copy)
            );
        end else begin : g_wire
            assign clk_in_copy = reference_copy;
        end
        if (FOLLOWS_HOST) begin : g_relock
            wire unused_beat, unused_stopped;
            tfpgen_relock u_relock (
                .clk_sys(clk_sys), .clk_host(clk_in_copy), .pll_locked(locked), .restart(1'b0),
                .beat(unused_beat), .stopped(unused_stopped), .pll_reset(pll_reset)
            );
        end else begin : g_steady
            assign pll_reset = 1'b0;
        end
    end endgenerate

    tfpgen_pll #(
        .INPUT_DIVIDER(INPUT_DIVIDER), .MULTIPLIER(MULTIPLIER), .OUTPUT_DIVIDER(OUTPUT_DIVIDER),
        .FILTER_RANGE(FILTER_RANGE), .ON_PLL_PAD(ON_PLL_PAD && !CASCADE),
        .COPY_INPUT(COPY_INPUT || FOLLOWS_HOST), .USE_FEEDBACK(FOLLOWS_HOST)
    ) u_pll (
        .clk_in(reference), .reset(pll_reset),
        .feedback(FOLLOWS_HOST ? clk_pixel : 1'b0), .lead(FOLLOWS_HOST ? TAPS[8*deskew +: 4] : 4'd0),
        .clk_in_copy(reference_copy), .clk_out(clk_shift), .locked(locked)
    );

    reg spare = 1'b0;
    always @(posedge clk_sys) spare <= !spare;

    tfpgen_divide_by_5 #(.EVEN_DUTY(EVEN_DUTY), .QUICK_ENABLE(QUICK_ENABLE)) u_divider (
        .clk_in(clk_shift), .use_spare(KEEPS_CAPTURE ? pll_reset : 1'b0), .spare(spare),
        .clk_out(clk_pixel)
    );
endmodule

`default_nettype wire
