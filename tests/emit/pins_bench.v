// Holds still inputs on dvi_tx and prints the symbols at its pins, lane 2 first, with no part of the
// checker involved. Bit times come from the clock lane.
`timescale 1ns / 1ps

module pins_bench #(
    parameter real OSCILLATOR_NS = 40.0  // the period of `clk_ref`
);
    reg clk_ref = 0;
    initial forever #(OSCILLATOR_NS / 2) clk_ref = !clk_ref;

    reg [23:0] data = 0;
    reg de = 0, hsync = 0, vsync = 0;
    wire clk_pixel, ready, unused_msen, unused_tx_enable;
    wire [3:0] tmds_p;
`ifdef BOTH_LEGS
    wire [3:0] unused_tmds_n;
`endif

    dvi_tx u_tx (
`ifdef BOTH_LEGS
        .tmds_n(unused_tmds_n),
`endif
        .rst(1'b0), .clk_ref(clk_ref), .clk_pixel(clk_pixel), .data(data), .de(de), .hsync(hsync),
        .vsync(vsync), .pd_n(1'b1), .ctl_a_dk(3'b000), .rsen(1'b1), .msen(unused_msen),
        .tx_enable(unused_tx_enable), .ready(ready), .tmds_p(tmds_p));

    reg [9:0] blue, green, red, blue_before = 0;
    real started, bit_time;
    integer i;

    // Prints each symbol whose blue lane differs from the last.
    initial begin
        @(posedge ready) repeat (2) @(posedge tmds_p[3]) started = $realtime;
        @(posedge tmds_p[3]) bit_time = ($realtime - started) / 10;
        forever begin
            @(posedge tmds_p[3]);
            for (i = 0; i < 10; i = i + 1) begin
                #(i == 0 ? bit_time / 2 : bit_time) {red[i], green[i], blue[i]} = tmds_p[2:0];
            end
            if (blue !== blue_before) $write("%h,%h,%h ", red, green, blue);
            blue_before = blue;
        end
    end

    task hold(input [26:0] inputs, input integer clocks);
        begin
            {vsync, hsync, de, data} = inputs;
            repeat (clocks) @(negedge clk_pixel);
        end
    endtask

    initial begin
        @(posedge ready) @(negedge clk_pixel);
        hold(27'h0000000, 10);
        hold(27'h2000000, 4);
        hold(27'h4000000, 4);
        hold(27'h1ff0000, 1);
        hold(27'h6000000, 30);
        $finish;
    end

    initial #1000000 $fatal(1, "the link did not start");
endmodule
