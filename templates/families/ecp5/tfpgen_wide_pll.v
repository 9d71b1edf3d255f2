// One ECP5 PLL that follows clk_in over two octaves. This has no precedent on hardware.
//
// The VCO spans one octave, and its dividers are fixed. But the pixel clock is also the feedback, so
// taking it from another output changes the multiplier:
//
//     upper   clk_in, MHz   VCO    clk_serial   clk_pixel
//     0       20 to 40      20 x   VCO / 4      VCO / 20
//     1       40 to 80      10 x   VCO / 2      VCO / 10
`default_nettype none

module tfpgen_wide_pll #(
    parameter SWITCHES = 2  // of the device's two clock switches, those that are free: 1 or 2
) (
    input  wire clk_in,
    input  wire reset,
    input  wire upper,  // may change only during reset
    output wire clk_pixel,
    output wire clk_serial,
    output wire locked
);
    generate if (SWITCHES != 1 && SWITCHES != 2) begin : g_check
        SWITCHES_must_be_1_or_2 u_stop ();
    end endgenerate

    wire upper_pixel, upper_serial, lower_pixel, lower_serial;

    // Every value of FEEDBK_PATH that names an output sets the same bits.
    /* verilator lint_off PINMISSING */
    (* ICP_CURRENT = "12", LPF_RESISTOR = "8", MFG_ENABLE_FILTEROPAMP = "1", MFG_GMCREF_SEL = "2" *)
    EHXPLLL #(
        .CLKI_DIV(1), .CLKFB_DIV(1), .FEEDBK_PATH("CLKOS2"), .PLLRST_ENA("ENABLED"),
        .CLKOP_ENABLE("ENABLED"), .CLKOP_DIV(2), .CLKOP_CPHASE(1),
        .CLKOS_ENABLE("ENABLED"), .CLKOS_DIV(4), .CLKOS_CPHASE(3),
        .CLKOS2_ENABLE("ENABLED"), .CLKOS2_DIV(10), .CLKOS2_CPHASE(9),
        .CLKOS3_ENABLE("ENABLED"), .CLKOS3_DIV(20), .CLKOS3_CPHASE(19)
    ) u_pll (
        .CLKI(clk_in), .CLKFB(clk_pixel), .RST(reset), .STDBY(1'b0), .PLLWAKESYNC(1'b0),
        .PHASESEL0(1'b0), .PHASESEL1(1'b0), .PHASEDIR(1'b1), .PHASESTEP(1'b1),
        .PHASELOADREG(1'b1), .ENCLKOP(1'b0), .ENCLKOS(1'b0), .ENCLKOS2(1'b0), .ENCLKOS3(1'b0),
        .CLKOP(upper_serial), .CLKOS(lower_serial), .CLKOS2(upper_pixel), .CLKOS3(lower_pixel),
        .LOCK(locked)
    );

    DCSC u_serial (
        .CLK0(lower_serial), .CLK1(upper_serial), .SEL0(!upper), .SEL1(upper), .MODESEL(1'b1),
        .DCSOUT(clk_serial)
    );

    generate if (SWITCHES == 2) begin : g_switch
        DCSC u_pixel (
            .CLK0(lower_pixel), .CLK1(upper_pixel), .SEL0(!upper), .SEL1(upper), .MODESEL(1'b1),
            .DCSOUT(clk_pixel)
        );
    end else begin : g_logic
        // The slower clock can pass through a LUT, and the loop cancels the delay.
        DCCA u_pixel (.CLKI(upper ? upper_pixel : lower_pixel), .CLKO(clk_pixel));
    end endgenerate
    /* verilator lint_on PINMISSING */
endmodule

`default_nettype wire
