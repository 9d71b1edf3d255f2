// The sample clock, made from the pixel clock: exactly TICKS ticks in every CLOCKS clocks, as evenly
// as whole clocks allow.
`default_nettype none

module tfpgen_audio_clock #(
    parameter TICKS  = 48,    // 1 or more
    parameter CLOCKS = 25200  // at least four times TICKS
) (
    input  wire clk,
    output wire tick  // straight from a register
);
    generate if (TICKS < 1 || CLOCKS < 4 * TICKS) begin : g_check
        TICKS_must_be_1_to_a_quarter_of_CLOCKS u_stop ();
    end endgenerate

    localparam SHORT = CLOCKS / TICKS - 2, SPARE = CLOCKS % TICKS, BITS = $clog2(SHORT + 2) + 1;
    localparam OWED_BITS = $clog2(TICKS) + 1, REPAID = TICKS - SPARE, LONG = SHORT + 1;

    reg [BITS-1:0]      count = SHORT[BITS-1:0];     // down to -1
    reg [OWED_BITS-1:0] ahead = {OWED_BITS{1'b0}};  // in parts of a clock; below 0, a period is longer

    wire longer = ahead[OWED_BITS-1];
    assign tick = count[BITS-1];

    always @(posedge clk) begin
        count <= !tick ? count - 1'b1 : longer ? LONG[BITS-1:0] : SHORT[BITS-1:0];
        if (tick) ahead <= ahead + (longer ? REPAID[OWED_BITS-1:0] : -SPARE[OWED_BITS-1:0]);
    end
endmodule

`default_nettype wire
