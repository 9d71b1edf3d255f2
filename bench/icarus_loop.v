// Runs the HX8K breakout's dvi_top for +clocks=N pixel clocks, checking nothing.
`timescale 1ns / 1ps

module icarus_loop;
    reg clk_osc = 0;
    initial forever #(500.0 / 12) clk_osc = !clk_osc;

    wire [3:0] tmds_p, unused_tmds_n;
    wire [1:0] unused_leds;
    wire unused = |tmds_p[2:0];
    dvi_top u_top (.clk_osc(clk_osc), .tmds_p(tmds_p), .tmds_n(unused_tmds_n), .leds(unused_leds));

    integer clocks;
    initial begin
        if (!$value$plusargs("clocks=%d", clocks)) $fatal(1, "give +clocks=N");
        repeat (clocks) @(posedge tmds_p[3]);
        $finish;
    end
endmodule
