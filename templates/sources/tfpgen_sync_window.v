// DE for a source that has only syncs: a window at a fixed distance from their leading edges.
//
// A sync may have either polarity: an edge is the leading one if it comes at least half a period
// after the last that was. The first window waits for VSYNC to be still for that long.
// VSYNC is read in the middle of each line, which makes line 0 start at the HSYNC edge nearest to
// VSYNC's.
`default_nettype none

module tfpgen_sync_window #(
    parameter [13:0] H_START  = 144,  // clocks from HSYNC's leading edge to the first pixel; 2 or more
    parameter [13:0] H_ACTIVE = 640,  // clocks of picture
    parameter [13:0] H_TOTAL  = 800,  // roughly; a pulse must be shorter than half of it
    parameter [13:0] V_START  = 35,   // lines from line 0 to the first row; 1 or more
    parameter [13:0] V_ACTIVE = 480,  // lines of picture
    parameter [13:0] V_TOTAL  = 525   // lines, roughly
) (
    input  wire clk,
    input  wire rst,
    input  wire hsync,
    input  wire vsync,
    output reg  de = 1'b0
);
    generate if (H_START < 2 || V_START < 1) begin : g_check
        H_START_must_be_2_or_more_and_V_START_1_or_more u_stop ();
    end endgenerate

    localparam X = $clog2(H_TOTAL + H_TOTAL / 8) - 1;
    localparam Y = $clog2(V_TOTAL + V_TOTAL / 8) - 1;
    localparam [13:0] OPEN = H_START - 14'd1, CLOSE = OPEN + H_ACTIVE, MIDDLE = H_TOTAL / 14'd2;
    localparam [13:0] ABOVE = V_START - 14'd1, BOTTOM = ABOVE + V_ACTIVE, HALF = V_TOTAL / 14'd2;

    reg [X:0] column = 0;
    reg [Y:0] line = 0;
    reg       hsync_was = 1'b0, vsync_was = 1'b0;
    reg       late_in_line = 1'b1, late_in_frame = 1'b0;
    reg       in_frame = 1'b0, in_rows = 1'b0;

    wire line_starts = hsync != hsync_was && late_in_line;

    always @(posedge clk) begin
        hsync_was <= hsync;
        column    <= line_starts ? 1 : column + 1'b1;
        if (column == OPEN[X:0]) de <= in_rows;
        if (column == CLOSE[X:0] || line_starts) de <= 1'b0;

        if (line_starts) begin
            late_in_line <= 1'b0;
            line         <= line + 1'b1;
            if (line == HALF[Y:0]) late_in_frame <= 1'b1;
            if (line == ABOVE[Y:0]) in_rows <= in_frame;
            if (line == BOTTOM[Y:0]) {in_frame, in_rows} <= 2'b00;
        end else if (column == MIDDLE[X:0] && !late_in_line) begin
            late_in_line <= 1'b1;
            vsync_was    <= vsync;
            if (vsync != vsync_was && (late_in_frame || !in_frame)) begin
                line <= 0;
                {late_in_frame, in_frame, in_rows} <= {1'b0, late_in_frame, 1'b0};
            end
        end

        if (rst) begin
            line <= 0;
            {late_in_line, late_in_frame, in_frame, in_rows, de} <= 5'b10000;
        end
    end
endmodule

`default_nettype wire
