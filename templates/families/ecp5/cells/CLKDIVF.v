// Simulation model of the ECP5 edge clock divider, by 2. CDIVX is low in reset. The first rising
// edge of CLKI after RST falls only ends the reset; CDIVX rises at the second and toggles from then
// on. Every second rise of ALIGNWD holds it for one edge.
`default_nettype none

module CLKDIVF #(
    parameter [8*16-1:0] GSR = "DISABLED",
    parameter [8*16-1:0] DIV = "2.0"
) (
    input  wire CLKI,
    input  wire RST,
    input  wire ALIGNWD,
    output wire CDIVX
);
    reg released = 1'b0, divided = 1'b0, second_slip = 1'b0;
    reg [2:0] align = 3'd0;
    wire slip = align[1] && !align[2];

    always @(posedge CLKI or posedge RST)
        if (RST) begin
            {released, divided, second_slip, align} <= 6'd0;
        end else begin
            released <= 1'b1;
            align <= {align[1:0], ALIGNWD};
            if (slip) second_slip <= !second_slip;
            if (released && !(slip && second_slip)) divided <= !divided;
        end

    assign CDIVX = divided;

    generate
        if (DIV != "2.0") begin : g_check_div
            CLKDIVF_model_needs_DIV_2_0 u_stop ();
        end
    endgenerate

    generate
        if (GSR != "ENABLED" && GSR != "DISABLED") begin : g_check_gsr
            CLKDIVF_needs_GSR_ENABLED_or_DISABLED u_stop ();
        end
    endgenerate
endmodule

`default_nettype wire
