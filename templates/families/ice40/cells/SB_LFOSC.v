// Simulation model of the iCE40 slow oscillator, at its nominal 10 kHz. It runs as soon as it is
// powered and enabled; the device needs 100 us.
`default_nettype none

module SB_LFOSC (
    input  wire CLKLFPU,
    input  wire CLKLFEN,
    output wire CLKLF
);
    SB_OSC_MODEL #(
        .HERTZ(10000)
    ) u_model (
        .ENABLE(CLKLFPU && CLKLFEN),
        .CLOCK (CLKLF)
    );
endmodule

`default_nettype wire
