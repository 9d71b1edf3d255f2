// clk_out is clk_in / RATIO, from a register. With an odd ratio it is low for the longer part.
`default_nettype none

module tfpgen_clock_divider #(
    parameter integer RATIO = 2  // 2 or more
) (
    input  wire clk_in,
    output reg  clk_out = 1'b0
);
    generate if (RATIO < 2) begin : g_check
        RATIO_must_be_2_or_more u_stop ();
    end endgenerate

    localparam TOP = RATIO < 2 ? 0 : $clog2(RATIO) - 1;
    localparam integer LAST = RATIO - 1, LAST_HIGH = RATIO / 2 - 1;

    reg [TOP:0] count = 0;

    always @(posedge clk_in) begin
        count <= count == LAST[TOP:0] ? 0 : count + 1'b1;
        if (count == LAST[TOP:0]) clk_out <= 1'b1;
        if (count == LAST_HIGH[TOP:0]) clk_out <= 1'b0;
    end
endmodule

`default_nettype wire
