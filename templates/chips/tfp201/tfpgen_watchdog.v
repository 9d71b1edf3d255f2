// Notices that a clock has stopped: a toggle sent into its domain does not come back in time.
`default_nettype none

module tfpgen_watchdog #(
    parameter integer CLOCKS = 500  // the wait, in `clk_sys` periods; more than the round trip
) (
    input  wire clk_sys,
    input  wire clk_watched,
    output reg  stopped = 1'b0
);
    // Even with the fastest watched clock, the echo takes two.
    generate if (CLOCKS < 2) begin : g_check
        CLOCKS_must_be_2_or_more u_stop ();
    end endgenerate

    localparam BITS = $clog2(CLOCKS + 1);

    reg  ping = 1'b0;
    wire arrived, echo;
    tfpgen_sync u_there (.clk(clk_watched), .in(ping), .out(arrived));
    tfpgen_sync u_back (.clk(clk_sys), .in(arrived), .out(echo));

    reg [BITS-1:0] waited = {BITS{1'b0}};

    always @(posedge clk_sys) begin
        if (echo == ping) begin
            ping    <= !ping;
            waited  <= {BITS{1'b0}};
            stopped <= 1'b0;
        end else if (waited == CLOCKS[BITS-1:0]) begin
            stopped <= 1'b1;
        end else begin
            waited <= waited + 1'b1;
        end
    end
endmodule

`default_nettype wire
