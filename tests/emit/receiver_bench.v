// Sends short lines of one red pixel and a black one to dvi_rx, with the lanes 0, 13 and 31 ns
// late, and prints a line as a panel would latch it. Any X on an output is fatal.
`timescale 1ns / 1ps
`default_nettype none

module receiver_bench;
    localparam LINE = 24;

    reg clk_sys = 1'b0;
    initial forever #20 clk_sys = !clk_sys;

    // Lanes 2, 1, 0. HSYNC is high for eight pixels.
    function [29:0] symbols_at(input integer x);
        symbols_at = x == 0 ? {10'h200, 10'h100, 10'h100} :
                     x == 1 ? {10'h3FF, 10'h3FF, 10'h3FF} :
                              {10'h354, 10'h354, x >= 10 && x < 18 ? 10'h0AB : 10'h354};
    endfunction

    reg [3:0]  sent = 4'd0;
    reg [29:0] symbols;
    integer    pixel, i;
    initial forever for (pixel = 0; pixel < LINE; pixel = pixel + 1) begin
        symbols = symbols_at(pixel);
        for (i = 0; i < 10; i = i + 1) #4 sent = {i < 5, symbols[20 + i], symbols[10 + i], symbols[i]};
    end

    reg green = 1'b0, red = 1'b0;
    always @(sent) green <= #13 sent[1];
    always @(sent) red <= #31 sent[2];

    wire        odck, de, hsync, vsync, scdt, out_enable, locked, clk_pixel, ready;
    wire [23:0] qe, qo;
    wire [3:1]  ctl;
    dvi_rx u_rx (
        .rst(1'b0), .tmds_p({sent[3], red, green, sent[0]}), .clk_sys(clk_sys), .pd_n(1'b1),
        .pdo_n(1'b1), .odck(odck), .qe(qe), .qo(qo), .de(de), .hsync(hsync), .vsync(vsync),
        .ctl(ctl), .scdt(scdt), .out_enable(out_enable), .locked(locked), .clk_pixel(clk_pixel),
        .ready(ready)
    );

    wire all = ^{odck, qe, qo, de, hsync, vsync, ctl, scdt, out_enable, locked, clk_pixel, ready};
    initial forever @(posedge clk_sys) if (all === 1'bx) $fatal(1, "an X");
    initial #1000000 $fatal(1, "the link did not lock");

    initial begin
        @(posedge scdt);
        repeat (3) @(posedge de);
        repeat (LINE) begin
            @(posedge odck);
            if (de) $write("%h ", qe);
            else $write("%b", hsync);
        end
        $finish;
    end
endmodule

`default_nettype wire
