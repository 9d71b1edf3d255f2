// Simulation model of the iCE40 fast oscillator, at its nominal 48 MHz over 1, 2, 4 or 8. It runs as
// soon as it is powered and enabled; the device needs 100 us. Trimming is not modelled.
`default_nettype none

module SB_HFOSC #(
    parameter [8*16-1:0] CLKHF_DIV = "0b00",
    parameter [8*16-1:0] TRIM_EN = "0b0"
) (
    input  wire CLKHFPU,
    input  wire CLKHFEN,
    input  wire TRIM0, TRIM1, TRIM2, TRIM3, TRIM4, TRIM5, TRIM6, TRIM7, TRIM8, TRIM9,
    output wire CLKHF
);
    SB_OSC_MODEL #(
        .HERTZ(48000000 >> {CLKHF_DIV[8], CLKHF_DIV[0]})
    ) u_model (
        .ENABLE(CLKHFPU && CLKHFEN),
        .CLOCK (CLKHF)
    );

    generate
        if ((CLKHF_DIV & ~128'h0101) != "0b00") begin : g_check_divider
            SB_HFOSC_needs_CLKHF_DIV_as_a_string_from_0b00_to_0b11 u_stop ();
        end
        if (TRIM_EN != "0b0") begin : g_check_trim
            SB_HFOSC_model_has_no_trim u_stop ();
        end
    endgenerate

    wire unused = &{1'b0, TRIM0, TRIM1, TRIM2, TRIM3, TRIM4, TRIM5, TRIM6, TRIM7, TRIM8, TRIM9};
endmodule

`default_nettype wire
