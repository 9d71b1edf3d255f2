// Keeps one lane's sampling point in the middle of its eye, by sweeping a delay of 32 steps.
//
// The first sweep knows nothing of the raster, and waits at each step for control tokens. Later ones
// run in a spare line, where every word is the same: a step is good if the word stays as it was,
// and the core is shown that word meanwhile. They move the point by one step at most, so that a
// sweep that met a wrong bit does no harm.
`default_nettype none

module tfpgen_eye_search (
    input  wire       clk,
    input  wire       reset,
    input  wire       spare_line,
    input  wire       hold,          // keep showing the same word
    input  wire       disturbed,     // the link has changed since `spare_line`
    input  wire [9:0] raw,
    output wire       steady,        // `raw` is the word shown
    output wire       tokens,        // eight or more, up to six clocks ago
    output wire [6:0] taps,          // four to a step
    input  wire       arrived,       // the delay is at `taps`; it gains one in two clocks
    output reg  [9:0] word  = 10'd0,
    output reg        found = 1'b0
);
    localparam [1:0] SWEEP = 2'd0, DECIDE = 2'd1, RETURN = 2'd2, WATCH = 2'd3;
    localparam [5:0] NARROWEST = 6'd3;

    reg [1:0]  state = SWEEP;  // with `found`, a sweep is a tracking one
    reg [4:0]  step  = 5'd0;
    reg [4:0]  point = 5'd0;   // where the next sweep returns to
    reg [14:0] timer = 15'd0;

    assign taps = {step, found && state == SWEEP ? timer[2:1] : 2'd0};

    // The delay and the words behind it need 16 clocks to show a new step.
    reg         settling = 1'b1;
    wire        new_offset;
    wire [18:0] unused_window;
    wire [9:0]  unused_offset;
    tfpgen_token_finder u_finder (
        .clk(clk), .restart(settling), .word(raw),
        .window(unused_window), .offset(unused_offset), .found(tokens), .moved(new_offset)
    );

    reg  changed = 1'b0, spoiled = 1'b0;  // this word; any word of this step
    wire seen    = tokens && !settling;
    wire overdue = timer[12] && timer[5];  // longer than any active line
    wire judged  = state == SWEEP && (found ? &timer[2:0] : seen || overdue);
    assign steady = raw == word;

    reg        begins = 1'b1;
    wire [5:0] width;
    wire [4:0] middle;
    tfpgen_eye_meter u_meter (
        .clk(clk), .clear(begins), .judged(judged), .good(found ? !spoiled && !changed : seen),
        .new_eye(!found && new_offset), .width(width), .middle(middle)
    );

    reg was_narrow = 1'b0;

    task start_sweep(input tracking);
        {state, step, timer, settling, begins, found} <= {SWEEP, 5'd0, 15'd0, 2'b11, tracking};
    endtask

    always @(posedge clk) begin
        timer   <= timer + 15'd1;
        begins  <= 1'b0;
        changed <= !steady;
        spoiled <= state == SWEEP && !judged && (spoiled || changed);
        if (timer[4]) settling <= 1'b0;
        if (state == WATCH && !hold || !found) word <= raw;

        case (state)
            SWEEP: if (judged) begin
                {timer, settling} <= {15'd0, 1'b1};
                if (&step) state <= DECIDE;
                else step <= step + 5'd1;
            end
            DECIDE: if (timer[1]) begin
                {state, timer} <= {RETURN, 15'd0};
                step <= found ? point : middle;
                if (!found) {point, was_narrow} <= {middle, 1'b0};
                if (!found && width == 6'd0) start_sweep(1'b0);
            end
            RETURN: if (!arrived) begin
                timer <= 15'd0;
            end else if (timer[3]) begin
                {state, found} <= {WATCH, 1'b1};
                // If the word is no longer the same, the sweep measured that and not the eye.
                if (found && !changed && !disturbed) begin
                    was_narrow <= width < NARROWEST;
                    if (width >= NARROWEST && middle > point) point <= point + 5'd1;
                    if (width >= NARROWEST && middle < point) point <= point - 5'd1;
                    if (width < NARROWEST && was_narrow) start_sweep(1'b0);
                end
            end
            default: begin
                if (tokens) timer <= 15'd0;
                if (spare_line && steady) start_sweep(1'b1);
                if (timer[14]) start_sweep(1'b0);
            end
        endcase
        if (reset) start_sweep(1'b0);
    end
endmodule

`default_nettype wire
