// iCE40 clocks: the shift clock at five times the pixel clock, from an oscillator or from the host.
//
// A host's clock is itself the pixel clock, unless de-skew is built. Then the pixel clock is the PLL's
// feedback, and the PLL's fine delay moves it against the host's by 300 ps for each DK step.
`default_nettype none

module tfpgen_clocks #(
    parameter       FOLLOWS_HOST = 0,  // clk_in is IDCK
    parameter       DIFFERENTIAL = 0,  // ... and the true leg of a pair
    parameter       DESKEW       = 0,  // 1: `deskew` moves the pixel clock
    parameter       DK_BITS      = 3,  // of `deskew`: 3, or 4 for the TFP420's 16 steps of 100 ps
    parameter       ON_PLL_PAD   = 0,  // clk_in is on the PLL's own pad
    parameter       COPY_INPUT   = 0,  // something reads clk_in_copy
    parameter       CASCADE      = 0,  // a first PLL feeds the main one

    // Each PLL gives its input * MULTIPLIER / INPUT_DIVIDER / OUTPUT_DIVIDER.
    parameter       FIRST_INPUT_DIVIDER  = 1,   // 1 to 16
    parameter       FIRST_MULTIPLIER     = 64,  // 1 to 128
    parameter       FIRST_OUTPUT_DIVIDER = 32,  // a power of two, up to 64
    parameter [2:0] FIRST_FILTER_RANGE   = 1,   // the loop filter's code, by the detector's rate
    parameter       INPUT_DIVIDER  = 1,         // 1 to 16
    parameter       MULTIPLIER     = 84,        // 1 to 128
    parameter       OUTPUT_DIVIDER = 8,         // a power of two, up to 64
    parameter [2:0] FILTER_RANGE   = 1          // the loop filter's code, by the detector's rate
) (
    input  wire       clk_in,
    input  wire       clk_sys,      // runs freely; needed only to follow a host
    input  wire [DK_BITS-1:0] deskew,  // half of its range is no shift
    output wire       clk_in_copy,
    output wire       clk_pixel,
    output wire       clk_shift,
    output wire       clk_edge,     // iCE40 has no gearing: the shift clock drives the pads
    output wire       gear_reset,
    output wire       locked
);
    generate if (DESKEW && DK_BITS != 3 && DK_BITS != 4) begin : g_check
        DK_BITS_must_be_3_or_4 u_stop ();
    end endgenerate

    assign clk_edge   = clk_shift;
    assign gear_reset = 1'b0;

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
        wire unused = &{1'b0, reference_copy, clk_sys};
    end else begin : g_direct
        assign reference   = received;
        assign clk_in_copy = reference_copy;
        if (FOLLOWS_HOST) begin : g_relock
            tfpgen_relock u_relock (
                .clk_sys(clk_sys), .clk_host(clk_in_copy), .pll_locked(locked),
                .pll_reset(pll_reset)
            );
        end else begin : g_steady
            assign pll_reset = 1'b0;
            wire unused = clk_sys;
        end
    end endgenerate

    // In taps of 150 ps: two for a step of the 3-bit code, or the nearest to a step of 100 ps.
    localparam [63:0] NEAREST_TAPS = 64'h0112_3345_5677_899A;
    wire [3:0] lead = DK_BITS == 3 ? {~deskew[2:0], 1'b0} : NEAREST_TAPS[4*deskew +: 4];

    tfpgen_pll #(
        .INPUT_DIVIDER(INPUT_DIVIDER), .MULTIPLIER(MULTIPLIER), .OUTPUT_DIVIDER(OUTPUT_DIVIDER),
        .FILTER_RANGE(FILTER_RANGE), .ON_PLL_PAD(ON_PLL_PAD && !CASCADE),
        .COPY_INPUT(COPY_INPUT || FOLLOWS_HOST), .USE_FEEDBACK(DESKEW)
    ) u_pll (
        .clk_in(reference), .reset(pll_reset),
        .feedback(DESKEW ? clk_pixel : 1'b0), .lead(DESKEW ? lead : 4'd0),
        .clk_in_copy(reference_copy), .clk_out(clk_shift), .locked(locked)
    );

    generate if (FOLLOWS_HOST && !DESKEW) begin : g_host_clock
        assign clk_pixel = clk_in_copy;
    end else begin : g_divided
        tfpgen_divide_by_5 #(.EVEN_DUTY(DESKEW)) u_divider (
            .clk_in(clk_shift), .clk_out(clk_pixel)
        );
    end endgenerate
endmodule

`default_nettype wire
