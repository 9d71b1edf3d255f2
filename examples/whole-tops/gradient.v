// 640x480 at 60 Hz: red rises to the right, green rises downwards, and blue is a chessboard.
`default_nettype none

module gradient (
    input  wire        clk,
    output reg  [23:0] rgb   = 24'd0,
    output reg         de    = 1'b0,
    output reg         hsync = 1'b1,
    output reg         vsync = 1'b1
);
    reg [9:0] x = 10'd0;
    reg [9:0] y = 10'd0;

    always @(posedge clk) begin
        x <= x == 10'd799 ? 10'd0 : x + 10'd1;
        if (x == 10'd799) y <= y == 10'd524 ? 10'd0 : y + 10'd1;
        de    <= x < 10'd640 && y < 10'd480;
        hsync <= x < 10'd656 || x >= 10'd752;
        vsync <= y < 10'd490 || y >= 10'd492;
        rgb   <= {x[9:2], y[8:1], x[6] == y[6] ? 8'h00 : 8'hC0};
    end
endmodule

`default_nettype wire
