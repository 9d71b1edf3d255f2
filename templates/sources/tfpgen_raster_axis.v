// One direction of a raster. `position` is 0 at the first active place and negative before it.
// Every output comes from a register and moves on a clock with `step` high.
`default_nettype none

module tfpgen_raster_axis #(
    parameter [12:0] ACTIVE      = 640,  // steps of picture; 1 or more
    parameter [12:0] FRONT       = 16,   // of front porch
    parameter [12:0] SYNC        = 96,   // of sync pulse; 1 or more
    parameter [12:0] BACK        = 48,   // of back porch; the four total at most 8192
    parameter        FRONT_FIRST = 0     // a reset goes to the front porch, not to the sync pulse
) (
    input  wire        clk,
    input  wire        rst,
    input  wire        step,
    output reg  [12:0] position = 13'd0,
    output reg         active   = 1'b0,
    output reg         in_sync  = 1'b0
);
    localparam [14:0] TOTAL = {2'd0, ACTIVE} + {2'd0, FRONT} + {2'd0, SYNC} + {2'd0, BACK};

    generate if (ACTIVE == 0 || SYNC == 0) begin : g_check
        ACTIVE_and_SYNC_must_be_1_or_more u_stop ();
    end else if (TOTAL > 8192) begin : g_check
        ACTIVE_FRONT_SYNC_and_BACK_must_total_at_most_8192 u_stop ();
    end endgenerate

    // A reset and a wrap load one value, which keeps the counter on one carry chain.
    localparam [12:0] SYNC_START = -(SYNC + BACK);
    localparam [12:0] FIRST      = FRONT_FIRST ? SYNC_START - FRONT : SYNC_START;
    localparam [12:0] LAST       = FIRST + FRONT + SYNC + BACK + ACTIVE - 13'd1;

    reg at_last = 1'b1;  // known a step ahead, to keep the compare out of the counter

    always @(posedge clk) begin
        if (rst || (step && at_last)) begin
            position <= FIRST;
            at_last  <= 1'b0;
            active   <= 1'b0;
            in_sync  <= FIRST == SYNC_START;
        end else if (step) begin
            position <= position + 13'd1;
            at_last  <= position == LAST - 13'd1;
            active   <= active ? position != ACTIVE - 13'd1 : &position;
            in_sync  <= in_sync ? position != SYNC_START + SYNC - 13'd1
                                : position == SYNC_START - 13'd1;
        end
    end
endmodule

`default_nettype wire
