// A video mode's timing. x and y count from the top left and are valid while `de` is high.
//
// VSYNC changes with HSYNC's leading edge. A reset leaves the raster at the start of the vertical
// front porch, so that a monitor sees a VSYNC pulse before the first picture.
`default_nettype none

module tfpgen_raster #(
    parameter [12:0] H_ACTIVE   = 640,
    parameter [12:0] H_FRONT    = 16,
    parameter [12:0] H_SYNC     = 96,
    parameter [12:0] H_BACK     = 48,
    parameter [0:0]  H_POSITIVE = 0,
    parameter [12:0] V_ACTIVE   = 480,
    parameter [12:0] V_FRONT    = 10,
    parameter [12:0] V_SYNC     = 2,
    parameter [12:0] V_BACK     = 33,
    parameter [0:0]  V_POSITIVE = 0
) (
    input  wire        clk,
    input  wire        rst,
    output reg  [11:0] x     = 12'd0,
    output reg  [11:0] y     = 12'd0,
    output reg         de    = 1'b0,
    output reg         hsync = !H_POSITIVE,
    output reg         vsync = !V_POSITIVE
);
    wire [12:0] column, line;
    wire        h_active, h_in_sync, v_active, v_in_sync;
    wire        unused = line[12];
    reg         line_ends = 1'b0;

    tfpgen_raster_axis #(
        .ACTIVE(H_ACTIVE), .FRONT(H_FRONT), .SYNC(H_SYNC), .BACK(H_BACK), .FRONT_FIRST(0)
    ) u_horizontal (
        .clk(clk), .rst(rst), .step(1'b1),
        .position(column), .active(h_active), .in_sync(h_in_sync)
    );

    tfpgen_raster_axis #(
        .ACTIVE(V_ACTIVE), .FRONT(V_FRONT), .SYNC(V_SYNC), .BACK(V_BACK), .FRONT_FIRST(1)
    ) u_vertical (
        .clk(clk), .rst(rst), .step(line_ends),
        .position(line), .active(v_active), .in_sync(v_in_sync)
    );

    always @(posedge clk) begin
        line_ends <= !rst && column == H_ACTIVE + H_FRONT - 13'd2;
        x         <= column[11:0];
        y         <= line[11:0];
        de        <= h_active && v_active;
        hsync     <= (h_in_sync && !rst) == H_POSITIVE;
        vsync     <= (v_in_sync && !rst) == V_POSITIVE;
    end
endmodule

`default_nettype wire
