// ISEL as the reset of one clock domain. `reset` rises as soon as ISEL falls, for a pulse of any
// length and with the clock stopped, and falls at the second clock after ISEL rises. It is also
// high for the first two clocks after power-up.
`default_nettype none

module tfpgen_isel_reset (
    input  wire clk,
    input  wire isel,
    output wire reset
);

    reg [1:0] released = 2'b00;

    always @(posedge clk or negedge isel) begin
        if (!isel) released <= 2'b00;
        else released <= {released[0], 1'b1};
    end

    assign reset = !released[1];

endmodule

`default_nettype wire
