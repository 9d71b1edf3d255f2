// Beats at one rate after another. Prints {upper, restart} at the end of each.
`default_nettype none

module band_choice_bench;
    reg  clk_sys = 1'b0, beat = 1'b0, pll_reset = 1'b1;
    wire upper, restart;

    // 256 beats take 25600 clocks at the border, so a gap of 100 clocks is the border's.
    tfpgen_band_choice #(.BORDER_CLOCKS(25600)) u_choice (
        .clk_sys(clk_sys), .beat(beat), .stopped(1'b0), .pll_reset(pll_reset),
        .upper(upper), .restart(restart)
    );

    task play(input in_reset, input integer gap);
        integer tick;
        begin
            pll_reset = in_reset;
            for (tick = 1; tick <= 256 * gap; tick = tick + 1) begin
                beat = tick % gap == 0;
                #1 clk_sys = 1'b1;
                #1 clk_sys = 1'b0;
            end
            $write("%b%b ", upper, restart);
        end
    endtask

    initial begin
        play(1, 99);
        play(0, 101);
        play(0, 103);
        play(1, 101);
        play(0, 99);
        play(0, 97);
        $finish;
    end
endmodule

`default_nettype wire
