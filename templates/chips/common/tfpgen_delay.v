// `out` is `in` as it was CLOCKS clocks ago.
`default_nettype none

module tfpgen_delay #(
    parameter             WIDTH  = 1,
    parameter             CLOCKS = 1,  // 0 or more
    parameter [WIDTH-1:0] INIT   = 0
) (
    input  wire             clk,
    input  wire [WIDTH-1:0] in,
    output wire [WIDTH-1:0] out
);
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
