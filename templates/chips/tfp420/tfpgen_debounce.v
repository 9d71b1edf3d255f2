// `out` takes a level once `in` has kept it for CLOCKS clocks, or at once while `follow` is high.
`default_nettype none

module tfpgen_debounce #(
    parameter CLOCKS = 6250  // the shortest level that passes; 1 or more
) (
    input  wire clk,
    input  wire follow,
    input  wire in,
    output reg  out = 1'b0
);

    generate if (CLOCKS < 1) begin : g_check
        CLOCKS_must_be_1_or_more u_stop ();
    end endgenerate

    localparam integer BITS = $clog2(CLOCKS + 1), LAST = CLOCKS - 1;

    reg [BITS-1:0] waited = {BITS{1'b0}};

    always @(posedge clk) begin
        waited <= in == out ? {BITS{1'b0}} : waited + 1'b1;
        if (follow || waited == LAST[BITS-1:0]) begin
            out    <= in;
            waited <= {BITS{1'b0}};
        end
    end

endmodule

`default_nettype wire
