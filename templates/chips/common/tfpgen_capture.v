// Samples the input bus on both edges of the clock, in plain registers. After rising edge k + 1,
// `rise` is the bus at rising edge k and `fall` is the bus at the falling edge just after it.
`default_nettype none

module tfpgen_capture #(
    parameter [0:0] PAIRED = 1  // 0: nothing reads `fall`, so `rise` need not wait a clock for it
) (
    input  wire        clk,
    input  wire [29:0] pins,
    output wire [29:0] rise,
    output reg  [29:0] fall = 30'd0
);

    reg [29:0] at_rise = 30'd0;
    reg [29:0] at_fall = 30'd0;
    reg [29:0] waited  = 30'd0;

    always @(posedge clk) at_rise <= pins;
    always @(negedge clk) at_fall <= pins;

    // No logic here: `at_fall` has only half a clock to arrive.
    always @(posedge clk) begin
        waited <= at_rise;
        fall   <= at_fall;
    end

    assign rise = PAIRED ? waited : at_rise;

endmodule

`default_nettype wire
