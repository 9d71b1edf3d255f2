// Lets the lanes track their eyes on a link whose spare line may have data islands.
//
// A lane that sweeps cannot tell an island from a bad step. So one lane sweeps in each frame, and
// its result counts only if the other two saw no change. Meanwhile the core is shown a token on all
// three, and so no part of an island.
`default_nettype none

module tfpgen_sweep_turns (
    input  wire       clk,
    input  wire       spare_line,
    input  wire [2:0] steady,
    input  wire [2:0] tokens,
    output reg  [2:0] sweeps    = 3'd0,  // one clock
    output reg  [2:0] holds     = 3'd0,
    output reg        disturbed = 1'b0
);
    // A sweep is over by HELD. A lane may give one false symbol as it is let go, so they go STAGGER
    // apart, which is more than their skew, and the other two outvote it. Lane 0 goes last: its syncs
    // are then taken from an island only if the core knows that it is in one.
    localparam [9:0] HELD = 10'd528, STAGGER = 10'd4;

    reg [2:0] turn  = 3'b001;
    reg [3:0] calm  = 4'd0;   // clocks with no change, up to 8: longer than `tokens` lags
    reg [9:0] count = 10'd0;

    wire starts = spare_line && calm[3] && &steady && &tokens;
    wire ends   = count == HELD + STAGGER + STAGGER;

    always @(posedge clk) begin
        calm      <= &steady ? calm + {3'd0, !calm[3]} : 4'd0;
        count     <= holds[0] ? count + 10'd1 : 10'd0;
        sweeps    <= starts ? turn : 3'd0;
        disturbed <= holds[0] && (disturbed || !(&(steady | turn)));

        if (count == HELD) holds[2] <= 1'b0;
        if (count == HELD + STAGGER) holds[1] <= 1'b0;
        if (ends) holds[0] <= 1'b0;
        if (starts) holds <= 3'b111;
        if (ends && !disturbed) turn <= {turn[1:0], turn[2]};
    end
endmodule

`default_nettype wire
