// Simulation model of the Gowin 1:2 input register. The samples from rising edge k (Q0) and from the
// falling edge after it (Q1) appear together after rising edge k + 1.
`default_nettype none

module IDDR #(
    parameter [0:0] Q0_INIT = 1'b0,
    parameter [0:0] Q1_INIT = 1'b0
) (
    input  wire D,
    input  wire CLK,
    output wire Q0,
    output wire Q1
);
    reg at_rise = Q0_INIT, at_fall = Q1_INIT;
    reg [1:0] pair = {Q1_INIT, Q0_INIT};

    always @(posedge CLK) {at_rise, pair} <= {D, at_fall, at_rise};
    always @(negedge CLK) at_fall <= D;

    assign {Q1, Q0} = pair;
endmodule

`default_nettype wire
