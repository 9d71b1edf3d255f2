// One direction of a raster: ACTIVE positions from 0, then the front porch, the sync pulse and the
// back porch. Every output comes from a register and moves on a clock with `step` high.
`default_nettype none

module tfpgen_raster_axis #(
    parameter [12:0] ACTIVE = 640,
    parameter [12:0] FRONT  = 16,
    parameter [12:0] SYNC   = 96,
    parameter [12:0] BACK   = 48,
    parameter [12:0] START  = 656  // the position after a reset; in the front porch or just past it
) (
    input  wire        clk,
    input  wire        rst,
    input  wire        step,
    output reg  [12:0] position = START,
    output reg         active   = 1'b0,
    output reg         in_sync  = START == ACTIVE + FRONT
);
    localparam [12:0] SYNC_START = ACTIVE + FRONT;
    localparam [12:0] LAST       = SYNC_START + SYNC + BACK - 13'd1;

    reg at_last = START == LAST;  // known a step ahead, to keep the compare out of the counter

    always @(posedge clk) begin
        if (rst) begin
            position <= START;
            at_last  <= START == LAST;
            active   <= 1'b0;
            in_sync  <= START == SYNC_START;
        end else if (step) begin
            position <= at_last ? 13'd0 : position + 13'd1;
            at_last  <= position == LAST - 13'd1;
            active   <= at_last || (active && position != ACTIVE - 13'd1);
            in_sync  <= in_sync ? position != SYNC_START + SYNC - 13'd1
                                : position == SYNC_START - 13'd1;
        end
    end
endmodule

`default_nettype wire
