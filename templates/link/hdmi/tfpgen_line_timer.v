// Remembers how long after HSYNC's rise `mark` came, and strobes at that place in every later line,
// also in those that have no mark. A mark at a new place gets no strobe.
`default_nettype none

module tfpgen_line_timer (
    input  wire clk,
    input  wire hsync,          // of either polarity; at most 8191 clocks a line
    input  wire mark,
    output reg  at_mark = 1'b0  // two clocks late
);
    reg        hsync_before = 1'b0, restart = 1'b0;
    reg [12:0] now = 13'd0, marked = 13'd0;
    reg [1:0]  equal = 2'b00;

    // Only equality matters, so a shift register with feedback does the counting.
    always @(posedge clk) begin
        hsync_before <= hsync;
        restart      <= hsync && !hsync_before;
        now          <= restart ? 13'd0 : {now[11:0], ~^{now[12], now[3], now[2], now[0]}};
        if (mark) marked <= now;
        equal   <= {now[12:6] == marked[12:6], now[5:0] == marked[5:0]};
        at_mark <= &equal;
    end
endmodule

`default_nettype wire
