// SCDT (TFP201 datasheet, "Sync Detect"): the link is active while DE keeps changing.
`default_nettype none

module tfpgen_sync_detect #(
    parameter [19:0] INACTIVE_PIXELS = 1000000,  // inactive if DE rests this long; 2 or more
    parameter [19:0] ACTIVE_PIXELS   = 1600      // active if it changes twice in this; 2 or more
) (
    input  wire clk,
    input  wire reset,
    input  wire locked,
    input  wire de,
    output reg  active = 1'b0
);
    generate if (INACTIVE_PIXELS < 2 || ACTIVE_PIXELS < 2) begin : g_check
        INACTIVE_PIXELS_and_ACTIVE_PIXELS_must_be_2_or_more u_stop ();
    end endgenerate

    reg        de_before = 1'b0, changed = 1'b0;
    reg [19:0] quiet     = 20'd0;
    reg        recent    = 1'b0, too_late = 1'b0, too_quiet = 1'b0;

    always @(posedge clk) begin
        de_before <= de;
        changed   <= de != de_before;
        quiet     <= changed ? 20'd0 : quiet + 20'd1;

        // Two less, for the clocks that `quiet` and these flags take.
        too_late  <= !changed && quiet == ACTIVE_PIXELS - 20'd2;
        too_quiet <= !changed && quiet == INACTIVE_PIXELS - 20'd2;

        recent <= locked && (changed || recent && !too_late);
        active <= !reset && (changed ? active || recent && locked : active && !too_quiet);
    end
endmodule

`default_nettype wire
