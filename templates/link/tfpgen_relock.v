// Brings a PLL back after the host stops or changes its clock.
//
// A PLL that has lost its reference needs a reset before it is sure to lock again. This resets it
// whenever lock is lost or does not come in time, and holds the reset until the host's clock runs.
`default_nettype none

module tfpgen_relock #(
    parameter RESET_CLOCKS = 25,   // the shortest reset, in clk_sys periods; 0 to LOCK_CLOCKS
    parameter LOCK_CLOCKS  = 5000  // the longest wait for lock, likewise; 1 or more
) (
    input  wire clk_sys,
    input  wire clk_host,
    input  wire pll_locked,  // asynchronous
    output reg  pll_reset = 1'b1
);
    generate if (RESET_CLOCKS < 0 || RESET_CLOCKS > LOCK_CLOCKS) begin : g_check
        RESET_CLOCKS_must_be_0_to_LOCK_CLOCKS u_stop ();
    end else if (LOCK_CLOCKS < 1) begin : g_check
        LOCK_CLOCKS_must_be_1_or_more u_stop ();
    end endgenerate

    localparam            BITS        = $clog2(LOCK_CLOCKS + 1);
    localparam [BITS-1:0] RESET_COUNT = RESET_CLOCKS;
    localparam [BITS-1:0] LOCK_COUNT  = LOCK_CLOCKS;

    // Divided far enough for clk_sys to see it change.
    reg [5:0] host_count = 6'd0;
    always @(posedge clk_host) host_count <= host_count + 6'd1;

    wire locked, beat;
    tfpgen_sync #(.WIDTH(2)) u_sync (
        .clk(clk_sys), .in({pll_locked, host_count[5]}), .out({locked, beat})
    );

    reg            beat_before = 1'b0;
    reg [BITS-1:0] timer       = {BITS{1'b0}};  // power-up has served as the first reset

    always @(posedge clk_sys) begin
        beat_before <= beat;
        if (locked && !pll_reset) begin
            timer <= {BITS{1'b0}};  // so that a loss of lock acts at once
        end else if (timer != 0) begin
            timer <= timer - 1'b1;
        end else if (!pll_reset) begin
            pll_reset <= 1'b1;
            timer     <= RESET_COUNT;
        end else if (beat != beat_before) begin
            pll_reset <= 1'b0;
            timer     <= LOCK_COUNT;
        end
    end
endmodule

`default_nettype wire
