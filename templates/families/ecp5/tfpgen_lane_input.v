// One ECP5 serial input: a delay of 0 to 127 taps of about 25 ps, then a sample on each edge of the
// shift clock, bits[0] first.
//
// To shorten the delay it is cleared and counted up again. Lattice's documents and its model
// disagree on when a change of DIRECTION acts, so that input never moves.
`default_nettype none

module tfpgen_lane_input (
    input  wire       clk_pixel,
    input  wire       clk_shift,
    input  wire       pad,
    input  wire [6:0] taps,     // wanted; the delay gains one in two pixel clocks
    output wire       arrived,
    output wire [1:0] bits
);
    reg [6:0] reached = 7'd0;
    reg       load_n  = 1'b1, move = 1'b0, resting = 1'b0;

    assign arrived = reached == taps;

    // A clock of rest follows each pulse, so that the cell never sees two edges together.
    always @(posedge clk_pixel) begin
        {load_n, move} <= 2'b10;
        resting        <= !resting && !arrived;
        if (!resting && reached > taps) {load_n, reached} <= {1'b0, 7'd0};
        if (!resting && reached < taps) {move, reached} <= {1'b1, reached + 7'd1};
    end

    wire delayed, unused_at_limit;
    DELAYF #(.DEL_MODE("USER_DEFINED"), .DEL_VALUE(0)) u_delay (
        .A(pad), .LOADN(load_n), .MOVE(move), .DIRECTION(1'b0), .Z(delayed), .CFLAG(unused_at_limit)
    );
    IDDRX1F u_cell (.D(delayed), .SCLK(clk_shift), .RST(1'b0), .Q0(bits[0]), .Q1(bits[1]));
endmodule

`default_nettype wire
