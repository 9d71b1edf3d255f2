// Simulation model of the ECP5 clock switch, with no delay, as the plain multiplexer that it is
// while MODESEL is high. {SEL1, SEL0} = 01 passes CLK0, 10 passes CLK1, and otherwise it is low.
// The glitch-free mode is not modelled, and ends the simulation.
`default_nettype none

module DCSC #(
    parameter [8*16-1:0] DCSMODE = "POS"
) (
    input  wire CLK0,
    input  wire CLK1,
    input  wire SEL0,
    input  wire SEL1,
    input  wire MODESEL,
    output wire DCSOUT
);
    assign DCSOUT = SEL0 != SEL1 && (SEL1 ? CLK1 : CLK0);

    always @(posedge DCSOUT)
        if (MODESEL !== 1'b1) begin
            $display("The model of DCSC needs MODESEL high.");
            $finish;
        end

    generate
        if (DCSMODE != "POS") begin : g_check
            DCSC_model_needs_DCSMODE_POS u_stop ();
        end
    endgenerate
endmodule

`default_nettype wire
