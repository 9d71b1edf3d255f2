// An orange square that bounces over a blue chequerboard. tfpgen makes the timing and says which
// pixel it wants; the colour follows two clocks later, which is the config's "latency".
`default_nettype none

module bouncing #(
    parameter [9:0] WIDTH  = 640,  // of the picture, in pixels
    parameter [9:0] HEIGHT = 480,  // likewise
    parameter [9:0] SIZE   = 64,   // the square's side; less than both
    parameter [9:0] STEP   = 4     // pixels a frame; divides WIDTH - SIZE and HEIGHT - SIZE
) (
    input  wire       clk,
    input  wire       rst,
    input  wire [9:0] x,
    input  wire [9:0] y,
    input  wire       de,
    output reg  [7:0] r = 8'd0,
    output reg  [7:0] g = 8'd0,
    output reg  [7:0] b = 8'd0,
    output wire [1:0] leds      // moving right; moving down
);
    // Moving just after the last pixel keeps each frame whole.
    reg frame_done = 1'b0;
    always @(posedge clk) frame_done <= de && x == WIDTH - 10'd1 && y == HEIGHT - 10'd1;

    reg [9:0] left  = 10'd0, top  = 10'd0;
    reg       right = 1'b1,  down = 1'b1;
    always @(posedge clk) begin
        if (left == 10'd0) right <= 1'b1;
        if (left == WIDTH - SIZE) right <= 1'b0;
        if (top == 10'd0) down <= 1'b1;
        if (top == HEIGHT - SIZE) down <= 1'b0;

        if (rst) begin
            left <= 10'd0;
            top  <= 10'd0;
        end else if (frame_done) begin
            left <= right ? left + STEP : left - STEP;
            top  <= down ? top + STEP : top - STEP;
        end
    end
    assign leds = {down, right};

    // First clock: where the pixel is in the square. Left of it or above it, these wrap to large.
    reg [9:0] column = 10'd0, row = 10'd0;
    reg       light  = 1'b0;
    always @(posedge clk) begin
        column <= x - left;
        row    <= y - top;
        light  <= x[5] ^ y[5];
    end

    // Second clock: its colour.
    always @(posedge clk) begin
        if (column < SIZE && row < SIZE) {r, g, b} <= 24'hFF8000;
        else                             {r, g, b} <= light ? 24'h203060 : 24'h102040;
    end
endmodule

`default_nettype wire
