// The widest run of good steps in one sweep of a delay, from step 0 upwards.
`default_nettype none

module tfpgen_eye_meter (
    input  wire       clk,
    input  wire       clear,
    input  wire       judged,         // one clock for each step, two or more apart
    input  wire       good,
    input  wire       new_eye,        // a good step that does not join the one before
    output reg  [5:0] width  = 6'd0,  // two clocks after `judged`
    output reg  [4:0] middle = 5'd0
);
    reg [4:0] step = 5'd31;
    reg [5:0] run  = 6'd0;

    always @(posedge clk) begin
        if (judged) begin
            step <= step + 5'd1;
            run  <= !good ? 6'd0 : new_eye ? 6'd1 : run + 6'd1;
        end
        if (run > width) {width, middle} <= {run, step - run[5:1]};
        if (clear) {step, run, width} <= {5'd31, 6'd0, 6'd0};
    end
endmodule

`default_nettype wire
