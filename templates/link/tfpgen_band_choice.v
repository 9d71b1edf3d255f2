// Chooses between a PLL's two ranges, by timing 256 beats of the host's clock.
//
// The choice changes only while the PLL is in reset. A PLL that is running keeps its range until the
// host is 2% beyond it, so a clock that sits on the border cannot make the choice flicker.
`default_nettype none

module tfpgen_band_choice #(
    parameter BORDER_CLOCKS = 5120  // clk_sys periods in 256 beats at the border; 50 or more
) (
    input  wire clk_sys,
    input  wire beat,
    input  wire stopped,    // comes before a beat takes eight times as long as at the border
    input  wire pll_reset,
    output reg  upper   = 1'b0,
    output reg  restart = 1'b1  // there is no rate yet, or it is too far outside the chosen range
);
    generate if (BORDER_CLOCKS < 50) begin : g_check
        BORDER_CLOCKS_must_be_50_or_more u_stop ();
    end endgenerate

    localparam            BITS    = $clog2(BORDER_CLOCKS) + 3;
    localparam [BITS-1:0] BORDER  = BORDER_CLOCKS;
    localparam [BITS-1:0] SLOWEST = BORDER + BORDER / 50;  // for the upper range
    localparam [BITS-1:0] FASTEST = BORDER - BORDER / 50;  // for the lower one

    reg [7:0]      beats   = 8'd0;
    reg [BITS-1:0] elapsed = {BITS{1'b0}};  // less one

    always @(posedge clk_sys) begin
        elapsed <= elapsed + 1'b1;
        if (beat) beats <= beats + 8'd1;
        if (stopped) begin
            {beats, elapsed} <= {8 + BITS{1'b0}};
            restart          <= 1'b1;
        end else if (beat && &beats) begin
            elapsed <= {BITS{1'b0}};
            restart <= !pll_reset && (upper ? elapsed > SLOWEST : elapsed < FASTEST);
            if (pll_reset) upper <= elapsed < BORDER;
        end
    end
endmodule

`default_nettype wire
