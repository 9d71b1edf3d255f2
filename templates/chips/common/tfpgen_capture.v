// Samples the input bus on both edges of the clock, in plain registers. After rising edge k + 1,
// `rise` is the bus at rising edge k and `fall` is the bus at the falling edge just after it.
`default_nettype none

module tfpgen_capture (
    input  wire        clk,
    input  wire [29:0] pins,
    output reg  [29:0] rise = 30'd0,
    output reg  [29:0] fall = 30'd0
);

    reg [29:0] at_rise = 30'd0;
    reg [29:0] at_fall = 30'd0;

    always @(posedge clk) at_rise <= pins;
    always @(negedge clk) at_fall <= pins;

    // No logic here: `at_fall` has only half a clock to arrive.
    always @(posedge clk) begin
        rise <= at_rise;
        fall <= at_fall;
    end

endmodule

`default_nettype wire
