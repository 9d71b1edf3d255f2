// H_RES or V_RES: the low 11 bits of the count between two active edges of a sync. It reads 0
// from reset until a whole period has passed.
`default_nettype none

module tfpgen_resolution_meter (
    input  wire        clk,
    input  wire        reset,
    input  wire        polarity,
    input  wire        restart,  // the sync's active edge
    input  wire [10:0] count,
    output reg  [10:0] total = 11'd0
);

    // A count that began before a reset, or on the sync's other edge, is not a period.
    reg whole = 1'b0;
    reg polarity_before = 1'b0;

    always @(posedge clk) begin
        polarity_before <= polarity;
        if (reset || polarity != polarity_before) whole <= 1'b0;
        else if (restart) whole <= 1'b1;

        if (reset) total <= 11'd0;
        else if (restart && whole) total <= count;
    end

endmodule

`default_nettype wire
