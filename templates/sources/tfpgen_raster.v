// A video mode's timing. x and y count from the top left and are valid while `de` is high.
//
// VSYNC changes with HSYNC's leading edge. A reset leaves the raster at the start of the vertical
// front porch, so that a monitor sees a VSYNC pulse before the first picture.
//
// With INTERLACED, V_ACTIVE counts both fields. The first has the even rows and the V_ porches. The
// second has the odd rows, and half a line more on each side of its VSYNC.
`default_nettype none

module tfpgen_raster #(
    parameter [12:0] H_ACTIVE   = 640,  // clocks of picture in a line; 1 or more
    parameter [12:0] H_FRONT    = 16,   // of front porch
    parameter [12:0] H_SYNC     = 96,   // of HSYNC; 1 or more
    parameter [12:0] H_BACK     = 48,   // of back porch; the four total at most 8192
    parameter [0:0]  H_POSITIVE = 0,    // HSYNC is high in its pulse
    parameter [12:0] V_ACTIVE   = 480,  // lines of picture; 1 or more, and even if INTERLACED
    parameter [12:0] V_FRONT    = 10,   // of front porch
    parameter [12:0] V_SYNC     = 2,    // of VSYNC; 1 or more
    parameter [12:0] V_BACK     = 33,   // of back porch; a field totals at most 8192
    parameter [0:0]  V_POSITIVE = 0,    // VSYNC is high in its pulse
    parameter [0:0]  INTERLACED = 0,    // two fields a frame
    parameter [0:0]  DOUBLED    = 0     // each x lasts two clocks
) (
    input  wire        clk,
    input  wire        rst,
    output reg  [11:0] x     = 12'd0,
    output reg  [11:0] y     = 12'd0,
    output reg         de    = 1'b0,
    output reg         hsync = !H_POSITIVE,
    output reg         vsync = !V_POSITIVE
);
    generate if (INTERLACED && V_ACTIVE[0]) begin : g_check
        V_ACTIVE_must_be_even_if_INTERLACED u_stop ();
    end endgenerate

    wire [12:0] column, line;
    wire        h_active, h_in_sync, v_active, v_in_sync;
    wire        unused = line[12];
    reg         line_ends = 1'b0;
    wire        extra_line, in_vsync;
    wire [11:0] row;

    tfpgen_raster_axis #(
        .ACTIVE(H_ACTIVE), .FRONT(H_FRONT), .SYNC(H_SYNC), .BACK(H_BACK), .FRONT_FIRST(0)
    ) u_horizontal (
        .clk(clk), .rst(rst), .step(1'b1),
        .position(column), .active(h_active), .in_sync(h_in_sync)
    );

    tfpgen_raster_axis #(
        .ACTIVE(V_ACTIVE >> INTERLACED), .FRONT(V_FRONT), .SYNC(V_SYNC), .BACK(V_BACK),
        .FRONT_FIRST(1)
    ) u_vertical (
        .clk(clk), .rst(rst), .step(line_ends && !extra_line),
        .position(line), .active(v_active), .in_sync(v_in_sync)
    );

    generate if (INTERLACED) begin : g_fields
        localparam [12:0] HALF_LINE = (H_ACTIVE + H_FRONT + H_SYNC + H_BACK) / 2 - H_SYNC - H_BACK;

        reg second = 1'b0, was_active = 1'b0, repeats = 1'b0, repeated = 1'b0, late_sync = 1'b0;
        always @(posedge clk) begin
            was_active <= v_active;
            if (was_active && !v_active) second <= !second;
            if (column == HALF_LINE - 13'd1) late_sync <= v_in_sync;

            // The second field's last blank line comes twice.
            repeats <= second && &line && !repeated;
            if (line_ends) repeated <= repeats;
            if (rst) {second, was_active} <= 2'b00;
        end
        assign {extra_line, row} = {repeats, line[10:0], second};
        // With no front porch, VSYNC starts a clock before `second` has changed.
        wire is_late = V_FRONT == 0 && was_active && !v_active ? !second : second;
        assign in_vsync          = is_late ? late_sync : v_in_sync;
    end else begin : g_frames
        assign {extra_line, row, in_vsync} = {1'b0, line[11:0], v_in_sync};
    end endgenerate

    always @(posedge clk) begin
        line_ends <= !rst && column == H_ACTIVE + H_FRONT - 13'd2;
        x         <= DOUBLED ? column[12:1] : column[11:0];
        y         <= row;
        de        <= h_active && v_active;
        hsync     <= (h_in_sync && !rst) == H_POSITIVE;
        vsync     <= (in_vsync && !rst) == V_POSITIVE;
    end
endmodule

`default_nettype wire
