// Plays words.hex, each {blank_n, the rising edge's data, the falling edge's}, into a TFP420 core, and
// prints the colour of each data symbol with the clock that it comes on.
module dvo_bench #(
    parameter WORDS = 1  // in words.hex
);
    reg clk = 0, clk_sys = 0, blank_n = 0;
    reg [11:0] data = 0;
    reg [24:0] words[0:WORDS-1];
    wire [9:0] tmds0, tmds1, tmds2;
    wire [12:0] status;

    dvi_core u_core (
        .clk_sys(clk_sys), .rst_n(1'b1), .clkin(clk), .data(data), .blank_n(blank_n), .hsync(1'b0),
        .vsync(1'b0), .scl(1'b1), .sda(1'b1), .a0(1'b0), .htplg(1'b1), .rsen(1'b1), .int0(1'b1),
        .gpio_in(2'b00), .tmds0(tmds0), .tmds1(tmds1), .tmds2(tmds2), .tx_enable(status[0]),
        .sda_low(status[1]), .int0_low(status[2]), .int1_low(status[3]), .gpio_out(status[5:4]),
        .gpio_oe(status[7:6]), .vs(status[8]), .deskew(status[12:9]));

    initial forever #20 clk_sys = !clk_sys;

    function [7:0] decoded(input [9:0] symbol);
        reg [7:0] bits;
        begin
            bits = symbol[7:0] ^ {8{symbol[9]}};
            decoded = {bits[7:1] ^ bits[6:0] ^ {7{!symbol[8]}}, bits[0]};
        end
    endfunction

    integer clock;
    reg [24:0] word;
    initial begin
        $readmemh("words.hex", words);
        for (clock = -8; clock < WORDS + 48; clock = clock + 1) begin
            word = clock >= 0 && clock < WORDS ? words[clock] : 25'd0;
            #5 {blank_n, data} = word[24:12];
            #5 clk = 1;
            #5 data = word[11:0];
            #5 clk = 0;
            if (^{tmds0, tmds1, tmds2, status} === 1'bx) $fatal(1, "an X");
            if (tmds1 != 10'h354) $display("%0d %h", clock, {decoded(tmds2), decoded(tmds1), decoded(tmds0)});
        end
        $finish;
    end
endmodule
