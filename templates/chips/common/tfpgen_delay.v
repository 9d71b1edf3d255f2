// `out` is `in` as it was CLOCKS clocks ago.
`default_nettype none

module tfpgen_delay #(
    parameter             WIDTH  = 1,  // bits; 1 or more
    parameter             CLOCKS = 1,  // the delay; 0 or more
    parameter [WIDTH-1:0] INIT   = 0   // `out` for the first CLOCKS clocks
) (
    input  wire             clk,
    input  wire [WIDTH-1:0] in,
    output wire [WIDTH-1:0] out
);
    generate if (WIDTH < 1) begin : g_check
        WIDTH_must_be_1_or_more u_stop ();
    end else if (CLOCKS < 0) begin : g_check
        CLOCKS_must_be_0_or_more u_stop ();
    end endgenerate

    generate if (CLOCKS == 0) begin : g_none
        assign out = in;
        wire unused = clk;
    end else begin : g_stages
        reg  [WIDTH*CLOCKS-1:0]     stages = {CLOCKS{INIT}};
        wire [WIDTH*(CLOCKS+1)-1:0] all    = {stages, in};
        always @(posedge clk) stages <= all[WIDTH*CLOCKS-1:0];
        assign out = all[WIDTH*CLOCKS +: WIDTH];
    end endgenerate
endmodule

`default_nettype wire
