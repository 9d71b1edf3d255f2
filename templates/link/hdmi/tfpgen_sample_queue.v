// Holds samples until an island has room. Each moves up by itself to the last free place, so the
// places need no multiplexers. It takes one sample in 2 DEPTH clocks, and loses it when full.
`default_nettype none

module tfpgen_sample_queue #(
    parameter DEPTH = 2  // samples; 1 or more
) (
    input  wire        clk,
    input  wire        clear,
    input  wire        push,
    input  wire [47:0] in,
    output wire        ready,
    output wire [47:0] out,
    input  wire        pop
);
    generate if (DEPTH < 1) begin : g_check
        DEPTH_must_be_1_or_more u_stop ();
    end endgenerate

    // Between the places, and at both ends.
    wire [48*DEPTH+47:0] samples;
    wire [DEPTH:0]       moves;
    reg  [DEPTH-1:0]     full = {DEPTH{1'b0}};

    assign {samples[47:0], moves[0], moves[DEPTH]} = {in, push, pop};
    assign {ready, out} = {full[DEPTH-1], samples[48*DEPTH +: 48]};

    always @(posedge clk) full <= clear ? {DEPTH{1'b0}} : moves[DEPTH-1:0] | full & ~moves[DEPTH:1];

    genvar i;
    generate for (i = 0; i < DEPTH; i = i + 1) begin : g_place
        reg [47:0] held = 48'd0;
        always @(posedge clk) if (moves[i]) held <= samples[48*i +: 48];
        assign samples[48*i+48 +: 48] = held;
    end endgenerate

    generate for (i = 1; i < DEPTH; i = i + 1) begin : g_move
        reg move = 1'b0;
        always @(posedge clk) move <= full[i-1] && !full[i] && !move;
        assign moves[i] = move;
    end endgenerate
endmodule

`default_nettype wire
