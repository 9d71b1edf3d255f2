// A top of one's own around dvi_tx, which tfpgen writes from by-hand.json. dvi_tx takes the
// oscillator and gives the pixel clock; this gives it a pixel and the syncs on each clock.
`default_nettype none

module my_top (
    input  wire       clk_12mhz,
    input  wire       button_n,
    output wire [3:0] dvi_p,
    output wire [3:0] dvi_n,
    output wire       led_n
);
    wire clk_pixel, ready;

    // 640x480 at 60 Hz: 800 clocks a line and 525 lines, with negative syncs.
    reg [9:0]  x   = 10'd0, y = 10'd0;
    reg [23:0] rgb = 24'd0;
    reg        de  = 1'b0, hsync = 1'b1, vsync = 1'b1;

    always @(posedge clk_pixel) begin
        x <= !ready || x == 10'd799 ? 10'd0 : x + 10'd1;
        if (!ready) y <= 10'd0;
        else if (x == 10'd799) y <= y == 10'd524 ? 10'd0 : y + 10'd1;

        de    <= ready && x < 10'd640 && y < 10'd480;
        hsync <= !(x >= 10'd656 && x < 10'd752);
        vsync <= !(y >= 10'd490 && y < 10'd492);
        rgb   <= {x[7:0], y[7:0], x[7:0] ^ y[7:0]};
    end

    wire unused_msen, unused_tx_enable;
    dvi_tx u_tx (
        .rst(!button_n), .clk_ref(clk_12mhz), .clk_pixel(clk_pixel), .ready(ready),
        .data(rgb), .de(de), .hsync(hsync), .vsync(vsync),
        .pd_n(1'b1), .ctl_a_dk(3'b000), .rsen(1'b1),
        .msen(unused_msen), .tx_enable(unused_tx_enable),
        .tmds_p(dvi_p), .tmds_n(dvi_n)
    );

    assign led_n = !ready;
endmodule

`default_nettype wire
