// The test card's sound on one side: a sine at an eighth of full scale, from a point that circles.
// Its frequency is the sample rate over 2 pi 2^SHIFT.
`default_nettype none

module tfpgen_tone #(
    parameter SHIFT = 4  // 1 to 8
) (
    input  wire        clk,
    input  wire        rst,
    input  wire        tick,   // takes `sample`; never two clocks running
    output wire [23:0] sample
);
    generate if (SHIFT < 1 || SHIFT > 8) begin : g_check
        SHIFT_must_be_1_to_8 u_stop ();
    end endgenerate

    reg signed [15:0] x = 16'sd4096, y = 16'sd0;
    reg               ticked = 1'b0;

    assign sample = {y, 8'd0};

    always @(posedge clk) begin
        ticked <= tick;
        if (tick) x <= x - (y >>> SHIFT);
        if (ticked) y <= y + (x >>> SHIFT);
        if (rst) {x, y, ticked} <= {16'sd4096, 16'sd0, 1'b0};
    end
endmodule

`default_nettype wire
