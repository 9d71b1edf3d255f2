// The pixel clock, made in fabric because an iCE40 PLL cannot give two rates five apart.
`default_nettype none

module tfpgen_divide_by_5 #(
    parameter EVEN_DUTY    = 0,  // high for 50% rather than 40%, at the cost of a half-cycle path
    parameter QUICK_ENABLE = 0   // that path ends at an enable: quicker than a LUT on an UltraPlus
) (
    input  wire clk_in,
    input  wire use_spare,  // for a time when clk_in stands still
    input  wire spare,
    output wire clk_out
);
    // 000, 001, 011, 110, 100. The three other states fall into this cycle.
    reg [2:0] state = 3'b000;
    always @(posedge clk_in) state <= {state[1:0], state[2:1] == 2'b00};

    wire divided;
    generate if (EVEN_DUTY && QUICK_ENABLE) begin : g_enabled
        // state[1] spans two falling edges, and `tail` is high from one to the other. With had_tail,
        // it cannot stay the wrong way up.
        reg tail = 1'b0, had_tail = 1'b0;
        always @(negedge clk_in) begin
            if (state[1]) tail <= !tail && !had_tail;
            had_tail <= tail;
        end
        assign divided = state[0] || tail;
    end else if (EVEN_DUTY) begin : g_even
        // Inverted, since an inverter takes a LUT's quickest input and a plain register its slowest.
        reg was_low = 1'b0;
        always @(negedge clk_in) was_low <= !state[2];
        assign divided = state[2] || !was_low;
    end else begin : g_uneven
        assign divided = state[2];
    end endgenerate

    SB_GB u_global (
        .USER_SIGNAL_TO_GLOBAL_BUFFER(use_spare ? spare : divided), .GLOBAL_BUFFER_OUTPUT(clk_out)
    );
endmodule

`default_nettype wire
