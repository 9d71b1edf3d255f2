// One Gowin PLL: clk_out = clk_in * MULTIPLIER / INPUT_DIVIDER / OUTPUT_DIVIDER.
//
// The cell feeds its output back, so OUTPUT_DIVIDER sets only the VCO's rate. With WIDE, `upper`
// chooses that divider, and the same loop then follows clk_in over two octaves.
`default_nettype none

module tfpgen_pll #(
    parameter DEVICE         = "GW1NR-9C",  // as Gowin names it
    parameter REGULATED      = 0,           // the device's PLL is a PLLVR, and not an rPLL
    parameter INPUT_MHZ      = "27",        // text, from which the packer sets the loop filter
    parameter INPUT_DIVIDER  = 3,           // 1 to 64
    parameter MULTIPLIER     = 56,          // 1 to 64 times OUTPUT_DIVIDER
    parameter OUTPUT_DIVIDER = 4,           // 2, 4, 8, or a multiple of 16 up to 128
    parameter WIDE           = "false"      // "true": the VCO runs at 2 or 4 times clk_out
) (
    input  wire clk_in,
    input  wire reset,
    input  wire upper,  // may change only during reset
    output wire clk_out,
    output wire locked
);
    localparam FEEDBACK_DIVIDER = MULTIPLIER / OUTPUT_DIVIDER;

    generate if (INPUT_DIVIDER < 1 || INPUT_DIVIDER > 64) begin : g_check
        INPUT_DIVIDER_must_be_1_to_64 u_stop ();
    end else if (OUTPUT_DIVIDER != 2 && OUTPUT_DIVIDER != 4 && OUTPUT_DIVIDER != 8 &&
                 (OUTPUT_DIVIDER % 16 != 0 || OUTPUT_DIVIDER < 16 || OUTPUT_DIVIDER > 128)) begin : g_check
        OUTPUT_DIVIDER_must_be_2_4_8_or_a_multiple_of_16_up_to_128 u_stop ();
    end else if (MULTIPLIER % OUTPUT_DIVIDER != 0 || FEEDBACK_DIVIDER < 1 || FEEDBACK_DIVIDER > 64) begin : g_check
        MULTIPLIER_must_be_1_to_64_times_OUTPUT_DIVIDER u_stop ();
    end endgenerate

    wire [5:0] divider_code = {5'b11111, upper};  // 64 less half of the divider

    /* verilator lint_off PINMISSING */
    generate if (REGULATED) begin : g_regulated
        PLLVR #(
            .DEVICE(DEVICE), .FCLKIN(INPUT_MHZ), .IDIV_SEL(INPUT_DIVIDER - 1),
            .FBDIV_SEL(FEEDBACK_DIVIDER - 1), .ODIV_SEL(OUTPUT_DIVIDER),
            .DYN_ODIV_SEL(WIDE)
        ) u_pll (
            .CLKIN(clk_in), .CLKFB(1'b0), .RESET(reset), .RESET_P(1'b0), .VREN(1'b1),
            .IDSEL(6'd0), .FBDSEL(6'd0), .ODSEL(divider_code), .PSDA(4'd0), .DUTYDA(4'd0),
            .FDLY(4'd0), .CLKOUT(clk_out), .LOCK(locked)
        );
    end else begin : g_plain
        rPLL #(
            .DEVICE(DEVICE), .FCLKIN(INPUT_MHZ), .IDIV_SEL(INPUT_DIVIDER - 1),
            .FBDIV_SEL(FEEDBACK_DIVIDER - 1), .ODIV_SEL(OUTPUT_DIVIDER),
            .DYN_ODIV_SEL(WIDE)
        ) u_pll (
            .CLKIN(clk_in), .CLKFB(1'b0), .RESET(reset), .RESET_P(1'b0),
            .IDSEL(6'd0), .FBDSEL(6'd0), .ODSEL(divider_code), .PSDA(4'd0), .DUTYDA(4'd0),
            .FDLY(4'd0), .CLKOUT(clk_out), .LOCK(locked)
        );
    end endgenerate
    /* verilator lint_on PINMISSING */
endmodule

`default_nettype wire
