// A text terminal of 40 by 15 capitals. It shows what arrives at 115200 baud, and echoes it.
//
// It has the habits of many a VGA design: one packed output, no DE, 521 lines, a colour that is two
// clocks later than its syncs, and a second clock.
`default_nettype none

module terminal (
    input  wire       video_clk,  // 25 MHz
    input  wire       uart_clk,   // 3 MHz
    input  wire       rst,
    input  wire       amber,      // in place of green
    input  wire       uart_rx,
    output wire       uart_tx,
    output wire [7:0] vga         // HSYNC, VSYNC, and two bits each of red, green and blue
);
    localparam [8*6-1:0] GREETING = "READY.";

    // By {row, column}. Each entry is the low six bits of an ASCII code from 32 to 95.
    reg [5:0] text [0:1023];
    integer   place;
    initial begin
        for (place = 0; place < 1024; place = place + 1)
            text[place] = place < 6 ? GREETING[8 * (5 - place % 6) +: 6] : 6'd32;
    end

    wire [7:0] received;
    wire       arrived;
    uart_receiver u_receiver (.clk(uart_clk), .rx(uart_rx), .data(received), .valid(arrived));
    assign uart_tx = uart_rx;

    reg [5:0] column = 6'd0;
    reg [3:0] row = 4'd1;
    wire      prints = arrived && !received[7] && received[6:5] != 2'b00;
    always @(posedge uart_clk) begin
        if (prints) begin
            text[{row, column}] <= {!received[6], received[4:0]};
            column              <= column + 6'd1;
        end
        if (prints ? column == 6'd39 : arrived && received == 8'h0D) begin
            column <= 6'd0;
            row    <= row == 4'd14 ? 4'd0 : row + 4'd1;
        end
    end

    reg [9:0] x = 10'd0, y = 10'd0;
    always @(posedge video_clk) begin
        x <= x == 10'd799 ? 10'd0 : x + 10'd1;
        if (x == 10'd799) y <= y == 10'd520 ? 10'd0 : y + 10'd1;
        if (rst) {x, y} <= 20'd0;
    end

    // A cell is 16 by 32 pixels, and its glyph is 3 by 5 dots of 4 by 4.
    reg [14:0] font [0:63];
    initial $readmemb("font.txt", font);

    reg [ 5:0] code = 6'd0;
    reg [14:0] glyph = 15'd0;
    reg [ 3:0] dot = 4'd0, late_dot = 4'd0;
    reg [ 1:0] visible = 2'b00, in_glyph = 2'b00;
    always @(posedge video_clk) begin
        code     <= text[{y[8:5], x[9:4]}];
        dot      <= 4'd14 - 4'd3 * {1'b0, y[4:2]} - {2'b00, x[3:2]};
        visible  <= {visible[0], x < 10'd640 && y < 10'd480};
        in_glyph <= {in_glyph[0], x[3:2] < 2'd3 && y[4:2] < 3'd5};
        glyph    <= font[code];
        late_dot <= dot;
    end

    wire [5:0] ink = amber ? 6'b11_10_00 : 6'b00_11_00;
    assign vga[5:0] = !visible[1] ? 6'd0 : in_glyph[1] && glyph[late_dot] ? ink : 6'b00_00_01;
    assign vga[7]   = x < 10'd656 || x >= 10'd752;
    assign vga[6]   = y[9:1] != 9'd243;
endmodule

`default_nettype wire
