// Simulation model of the ECP5 2:1 output register. D0 and D1 are sampled at rising edge k. D0 is
// on Q during the high phase that starts at edge k + 2, and D1 in the low phase after it.
`default_nettype none

module ODDRX1F #(
    parameter [8*16-1:0] GSR = "ENABLED"
) (
    input  wire SCLK,
    input  wire RST,
    input  wire D0,
    input  wire D1,
    output wire Q
);
    reg [1:0] sampled = 2'b00, held = 2'b00;
    // Each changes while the other is on the pad, so Q has no glitch.
    reg high_phase = 1'b0, low_phase = 1'b0;

    always @(posedge SCLK or posedge RST)
        if (RST) {sampled, held, low_phase} <= 5'd0;
        else {sampled, held, low_phase} <= {D1, D0, sampled, held[1]};

    always @(negedge SCLK or posedge RST)
        if (RST) high_phase <= 1'b0;
        else high_phase <= held[0];

    assign Q = SCLK ? high_phase : low_phase;

    generate
        if (GSR != "ENABLED" && GSR != "DISABLED") begin : g_check_gsr
            ODDRX1F_needs_GSR_ENABLED_or_DISABLED u_stop ();
        end
    endgenerate
endmodule

`default_nettype wire
