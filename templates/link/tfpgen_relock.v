// Brings a PLL back after the host stops or changes its clock.
//
// A PLL that has lost its reference needs a reset before it is sure to lock again. This resets it
// whenever lock is lost or does not come in time, and holds the reset until the host's clock runs.
// A PLL may go on showing lock with no reference at all, so that clock is also watched here.
`default_nettype none

module tfpgen_relock #(
    parameter RESET_CLOCKS = 25,    // the shortest reset, in clk_sys periods; 0 to LOCK_CLOCKS
    parameter LOCK_CLOCKS  = 5000,  // the longest wait for lock, likewise; 1 or more
    parameter BEAT_BITS    = 5,     // a beat lasts 2 ** BEAT_BITS of the host's clocks
    parameter QUIET_CLOCKS = 200    // so long with no beat, and the clock has stopped; 1 or more
) (
    input  wire clk_sys,
    input  wire clk_host,
    input  wire pll_locked,  // asynchronous
    input  wire restart,     // while high, the reset starts afresh
    output wire beat,        // high for one clk_sys
    output wire stopped,
    output reg  pll_reset = 1'b1
);
    generate if (RESET_CLOCKS < 0 || RESET_CLOCKS > LOCK_CLOCKS) begin : g_check
        RESET_CLOCKS_must_be_0_to_LOCK_CLOCKS u_stop ();
    end else if (LOCK_CLOCKS < 1) begin : g_check
        LOCK_CLOCKS_must_be_1_or_more u_stop ();
    end else if (QUIET_CLOCKS < 1) begin : g_check
        QUIET_CLOCKS_must_be_1_or_more u_stop ();
    end endgenerate

    localparam                  BITS        = $clog2(LOCK_CLOCKS + 1);
    localparam                  QUIET_BITS  = $clog2(QUIET_CLOCKS + 1);
    localparam [BITS-1:0]       RESET_COUNT = RESET_CLOCKS;
    localparam [BITS-1:0]       LOCK_COUNT  = LOCK_CLOCKS;
    localparam [QUIET_BITS-1:0] QUIET_COUNT = QUIET_CLOCKS;

    // Divided far enough for clk_sys to see each change.
    reg [BEAT_BITS:0] host_count = {BEAT_BITS + 1{1'b0}};
    always @(posedge clk_host) host_count <= host_count + 1'b1;

    wire locked, divided;
    tfpgen_sync #(.WIDTH(2)) u_sync (
        .clk(clk_sys), .in({pll_locked, host_count[BEAT_BITS]}), .out({locked, divided})
    );

    reg                  divided_before = 1'b0;
    reg [QUIET_BITS-1:0] patience       = {QUIET_BITS{1'b0}};
    reg [BITS-1:0]       timer          = {BITS{1'b0}};  // power-up has served as the first reset

    assign beat    = divided != divided_before;
    assign stopped = patience == 0 && !beat;

    always @(posedge clk_sys) begin
        divided_before <= divided;
        if (!stopped) patience <= beat ? QUIET_COUNT : patience - 1'b1;

        if (restart || (!pll_reset && (stopped || (!locked && timer == 0)))) begin
            pll_reset <= 1'b1;
            timer     <= RESET_COUNT;
        end else if (locked && !pll_reset) begin
            timer <= {BITS{1'b0}};  // so that a loss of lock acts at once
        end else if (timer != 0) begin
            timer <= timer - 1'b1;
        end else if (beat) begin
            pll_reset <= 1'b0;
            timer     <= LOCK_COUNT;
        end
    end
endmodule

`default_nettype wire
