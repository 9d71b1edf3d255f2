// Measures how many clocks each lane is ahead of the last one, from an event that the transmitter
// sent on all three at once. An event that does not reach all three within two clocks is ignored.
`default_nettype none

module tfpgen_skew_meter (
    input  wire       clk,
    input  wire       forget,
    input  wire [2:0] events,        // five or more clocks apart on each lane
    output reg        known = 1'b0,
    output reg  [5:0] leads = 6'd0   // two bits a lane
);
    reg [2:0] one_ago = 3'd0, two_ago = 3'd0;

    wire complete = |events && &(events | one_ago | two_ago);

    always @(posedge clk) begin
        {two_ago, one_ago} <= {one_ago, events};
        known <= (known || complete) && !forget;
        if (complete) begin
            leads <= {two_ago[2], one_ago[2], two_ago[1], one_ago[1], two_ago[0], one_ago[0]};
        end
    end
endmodule

`default_nettype wire
