// A Tiny Tapeout design for the TinyVGA Pmod: a white square on coloured tiles.
// ui_in[0] moves the square right, [1] left and [2] down, by eight pixels a frame.
`default_nettype none

module tt_um_square (
    input  wire [7:0] ui_in,
    output wire [7:0] uo_out,
    input  wire [7:0] uio_in,
    output wire [7:0] uio_out,
    output wire [7:0] uio_oe,
    input  wire       ena,
    input  wire       clk,
    input  wire       rst_n
);
    wire [9:0] x, y;
    wire       hsync, vsync, visible, frame_ends;
    beam u_beam (
        .clk(clk), .rst_n(rst_n), .x(x), .y(y), .hsync(hsync), .vsync(vsync), .visible(visible),
        .frame_ends(frame_ends)
    );

    // The square's corner, in steps of eight pixels. It wraps round the screen.
    reg [6:0] column;
    reg [5:0] row;
    always @(posedge clk) begin
        if (!rst_n) begin
            column <= 7'd38;
            row    <= 6'd28;
        end else if (frame_ends) begin
            if (ui_in[0] && !ui_in[1]) column <= column == 7'd76 ? 7'd0 : column + 7'd1;
            if (ui_in[1] && !ui_in[0]) column <= column == 7'd0 ? 7'd76 : column - 7'd1;
            if (ui_in[2]) row <= row == 6'd56 ? 6'd0 : row + 6'd1;
        end
    end

    wire       in_square = x[9:3] - column < 7'd4 && y[8:3] - row < 6'd4;
    wire [1:0] r, g, b;
    assign {r, g, b} = !visible ? 6'd0 : in_square ? 6'h3F : {x[7:6], y[7:6], 2'b01};

    assign uo_out  = {hsync, b[0], g[0], r[0], vsync, b[1], g[1], r[1]};
    assign uio_out = 8'd0;
    assign uio_oe  = 8'd0;
    wire unused = &{ena, ui_in[7:3], uio_in, x[2:0], y[9], y[2:0]};
endmodule

`default_nettype wire
