// Finds the time, once a frame, when the link carries nothing that changes: where the line after
// the last active one would have had its pixels.
`default_nettype none

module tfpgen_spare_line (
    input  wire clk,
    input  wire de,
    output reg  starts = 1'b0  // one clock; no pixel or HSYNC edge follows for about 590 more
);
    localparam [12:0] SHORTEST_LINE = 13'd608, OVERDUE = 13'd8;

    reg        de_before = 1'b0, wide = 1'b0;
    reg [12:0] count     = 13'd0;  // since DE changed; it stops at 4096
    reg [12:0] deadline  = 13'd0;

    always @(posedge clk) begin
        de_before <= de;
        count     <= de != de_before ? 13'd1 : count + {12'd0, !count[12]};
        if (de && !de_before) deadline <= count + OVERDUE;
        if (!de && de_before) wide <= count >= SHORTEST_LINE;
        starts <= wide && !de && !de_before && !count[12] && count == deadline;
    end
endmodule

`default_nettype wire
