// Brings levels into the domain of `clk`, two clocks late. Each bit crosses on its own, so bits
// that change together may arrive a clock apart.
`default_nettype none

module tfpgen_sync #(
    parameter WIDTH = 1,        // bits; 1 or more
    parameter integer INIT = 0  // `out` at power-up; any bits past 32 start unknown
) (
    input  wire             clk,
    input  wire [WIDTH-1:0] in,
    output wire [WIDTH-1:0] out
);

    generate if (WIDTH < 1) begin : g_check
        WIDTH_must_be_1_or_more u_stop ();
    end endgenerate

    reg [WIDTH-1:0] unsettled = INIT[WIDTH-1:0];
    reg [WIDTH-1:0] settled = INIT[WIDTH-1:0];

    always @(posedge clk) begin
        unsettled <= in;
        settled   <= unsettled;
    end

    assign out = settled;

endmodule

`default_nettype wire
