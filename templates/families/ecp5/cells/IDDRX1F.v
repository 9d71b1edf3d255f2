// Simulation model of the ECP5 1:2 input register. The samples from rising edge k (Q0) and from the
// falling edge after it (Q1) appear together after rising edge k + 1.
`default_nettype none

module IDDRX1F #(
    parameter [8*16-1:0] GSR = "ENABLED"
) (
    input  wire D,
    input  wire SCLK,
    input  wire RST,
    output wire Q0,
    output wire Q1
);
    reg at_rise = 1'b0, at_fall = 1'b0;
    reg [1:0] pair = 2'b00;

    always @(posedge SCLK or posedge RST)
        if (RST) {at_rise, pair} <= 3'd0;
        else {at_rise, pair} <= {D, at_fall, at_rise};

    always @(negedge SCLK or posedge RST)
        if (RST) at_fall <= 1'b0;
        else at_fall <= D;

    assign {Q1, Q0} = pair;

    generate
        if (GSR != "ENABLED" && GSR != "DISABLED") begin : g_check_gsr
            IDDRX1F_needs_GSR_ENABLED_or_DISABLED u_stop ();
        end
    endgenerate
endmodule

`default_nettype wire
