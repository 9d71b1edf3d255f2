// Carries a word a clock between two clocks of one rate and any phase.
//
// Words go round four registers. While `align` is high, the reader settles two to three periods
// behind the writer. That leaves a period for the path, and a period on each side for jitter.
`default_nettype none

module tfpgen_phase_buffer #(
    parameter WIDTH = 1  // bits; 1 or more
) (
    input  wire             clk_in,
    input  wire             clk_out,
    input  wire             align,  // on clk_out; high for eight clocks or more, once both are steady
    input  wire [WIDTH-1:0] in,
    output reg  [WIDTH-1:0] out = {WIDTH{1'b0}}
);
    generate if (WIDTH < 1) begin : g_check
        WIDTH_must_be_1_or_more u_stop ();
    end endgenerate

    reg [1:0]       written = 2'd0;
    reg [WIDTH-1:0] first = {WIDTH{1'b0}}, second = {WIDTH{1'b0}};
    reg [WIDTH-1:0] third = {WIDTH{1'b0}}, fourth = {WIDTH{1'b0}};

    always @(posedge clk_in) begin
        written <= written + 2'd1;
        case (written)
            2'd0: first <= in;
            2'd1: second <= in;
            2'd2: third <= in;
            2'd3: fourth <= in;
        endcase
    end

    // It rises as `second` is written. One to two periods later it is seen here, and two clocks after
    // that `third` is read.
    wire halfway;
    tfpgen_sync u_sync (.clk(clk_out), .in(written[1]), .out(halfway));

    reg       was_halfway = 1'b0;
    reg [1:0] read        = 2'd0;

    always @(posedge clk_out) begin
        was_halfway <= halfway;
        read        <= align && halfway && !was_halfway ? 2'd2 : read + 2'd1;
        out         <= read[1] ? (read[0] ? fourth : third) : (read[0] ? second : first);
    end
endmodule

`default_nettype wire
