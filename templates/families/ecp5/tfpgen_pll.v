// One ECP5 PLL. Its VCO runs at clk_in * MULTIPLIER / INPUT_DIVIDER.
//
// CLKOP does nothing but close the loop, at the phase detector's rate, so that the VCO can be any
// multiple of that rate whatever the other outputs need.
`default_nettype none

module tfpgen_pll #(
    parameter INPUT_DIVIDER  = 1,    // 1 to 128
    parameter MULTIPLIER     = 25,   // 1 to 128
    parameter OUTPUT_DIVIDER = 5,    // 1 to 128
    parameter SLOW_DIVIDER   = 125,  // 1 to 128
    parameter PLACED         = 0,    // 1: at SITE. 0: wherever the placer likes
    /* verilator lint_off UNUSED */
    parameter SITE           = ""  // a PLL's place, as nextpnr names it
    /* verilator lint_on UNUSED */
) (
    input  wire clk_in,
    input  wire reset,
    input  wire feedback,  // clk_loop, however delayed; the PLL holds it in phase with clk_in
    output wire clk_loop,  // clk_in / INPUT_DIVIDER
    output wire clk_out,   // VCO / OUTPUT_DIVIDER
    output wire clk_slow,  // VCO / SLOW_DIVIDER
    output wire locked
);
    generate if (INPUT_DIVIDER < 1 || INPUT_DIVIDER > 128) begin : g_check
        INPUT_DIVIDER_must_be_1_to_128 u_stop ();
    end else if (MULTIPLIER < 1 || MULTIPLIER > 128) begin : g_check
        MULTIPLIER_must_be_1_to_128 u_stop ();
    end else if (OUTPUT_DIVIDER < 1 || OUTPUT_DIVIDER > 128) begin : g_check
        OUTPUT_DIVIDER_must_be_1_to_128 u_stop ();
    end else if (SLOW_DIVIDER < 1 || SLOW_DIVIDER > 128) begin : g_check
        SLOW_DIVIDER_must_be_1_to_128 u_stop ();
    end endgenerate

    // A CPHASE of one less than the divider is no phase shift. The attributes set the loop filter.
    // Verilog cannot make an attribute conditional, so the cell is written twice.
    /* verilator lint_off PINMISSING */
    generate if (PLACED) begin : g_placed
        (* BEL = SITE *)
        (* ICP_CURRENT = "12", LPF_RESISTOR = "8", MFG_ENABLE_FILTEROPAMP = "1", MFG_GMCREF_SEL = "2" *)
        EHXPLLL #(
            .CLKI_DIV(INPUT_DIVIDER), .CLKFB_DIV(1), .FEEDBK_PATH("CLKOP"),
            .PLLRST_ENA("ENABLED"),
            .CLKOP_ENABLE("ENABLED"), .CLKOP_DIV(MULTIPLIER), .CLKOP_CPHASE(MULTIPLIER - 1),
            .CLKOS_ENABLE("ENABLED"), .CLKOS_DIV(OUTPUT_DIVIDER),
            .CLKOS_CPHASE(OUTPUT_DIVIDER - 1),
            .CLKOS2_ENABLE("ENABLED"), .CLKOS2_DIV(SLOW_DIVIDER),
            .CLKOS2_CPHASE(SLOW_DIVIDER - 1)
        ) u_pll (
            .CLKI(clk_in), .CLKFB(feedback), .RST(reset), .STDBY(1'b0), .PLLWAKESYNC(1'b0),
            .PHASESEL0(1'b0), .PHASESEL1(1'b0), .PHASEDIR(1'b1), .PHASESTEP(1'b1),
            .PHASELOADREG(1'b1), .ENCLKOP(1'b0), .ENCLKOS(1'b0), .ENCLKOS2(1'b0), .ENCLKOS3(1'b0),
            .CLKOP(clk_loop), .CLKOS(clk_out), .CLKOS2(clk_slow), .LOCK(locked)
        );
    end else begin : g_anywhere
        (* ICP_CURRENT = "12", LPF_RESISTOR = "8", MFG_ENABLE_FILTEROPAMP = "1", MFG_GMCREF_SEL = "2" *)
        EHXPLLL #(
            .CLKI_DIV(INPUT_DIVIDER), .CLKFB_DIV(1), .FEEDBK_PATH("CLKOP"),
            .PLLRST_ENA("ENABLED"),
            .CLKOP_ENABLE("ENABLED"), .CLKOP_DIV(MULTIPLIER), .CLKOP_CPHASE(MULTIPLIER - 1),
            .CLKOS_ENABLE("ENABLED"), .CLKOS_DIV(OUTPUT_DIVIDER),
            .CLKOS_CPHASE(OUTPUT_DIVIDER - 1),
            .CLKOS2_ENABLE("ENABLED"), .CLKOS2_DIV(SLOW_DIVIDER),
            .CLKOS2_CPHASE(SLOW_DIVIDER - 1)
        ) u_pll (
            .CLKI(clk_in), .CLKFB(feedback), .RST(reset), .STDBY(1'b0), .PLLWAKESYNC(1'b0),
            .PHASESEL0(1'b0), .PHASESEL1(1'b0), .PHASEDIR(1'b1), .PHASESTEP(1'b1),
            .PHASELOADREG(1'b1), .ENCLKOP(1'b0), .ENCLKOS(1'b0), .ENCLKOS2(1'b0), .ENCLKOS3(1'b0),
            .CLKOP(clk_loop), .CLKOS(clk_out), .CLKOS2(clk_slow), .LOCK(locked)
        );
    end endgenerate
    /* verilator lint_on PINMISSING */
endmodule

`default_nettype wire
