// Sets a pad's delay cells to a number of taps.
//
// To shorten the delay it clears the cells and counts up again. Lattice's documents and its model
// disagree on when a change of DIRECTION acts, so that input never moves.
`default_nettype none

module tfpgen_delay_control (
    input  wire       clk,
    input  wire [6:0] taps,     // wanted; the delay gains one in two clocks
    output wire       arrived,
    output reg        load_n = 1'b1,
    output reg        move   = 1'b0
);
    reg [6:0] reached = 7'd0;
    reg       resting = 1'b0;

    assign arrived = reached == taps;

    // A clock of rest follows each pulse, so that a cell never sees two edges together.
    always @(posedge clk) begin
        {load_n, move} <= 2'b10;
        resting        <= !resting && !arrived;
        if (!resting && reached > taps) {load_n, reached} <= {1'b0, 7'd0};
        if (!resting && reached < taps) {move, reached} <= {1'b1, reached + 7'd1};
    end
endmodule

`default_nettype wire
