// Sets DELAYF cells to 14 taps (about 350 ps) for each step that the DK code is under 7. Less delay on
// the data is a later clock, as on the chip.
//
// It clears the cells and counts up again on every change, so their direction input never has to move.
`default_nettype none

module tfpgen_delay_control (
    input  wire       clk_sys,
    input  wire [2:0] deskew,  // asynchronous
    output reg        load_n = 1'b1,
    output reg        move   = 1'b0
);
    localparam [3:0] TAPS_PER_STEP = 4'd14;

    wire [2:0] wanted;
    tfpgen_sync #(.WIDTH(3), .INIT(7)) u_sync (.clk(clk_sys), .in(deskew), .out(wanted));

    reg [2:0] reached = 3'd7;
    reg [3:0] taps    = 4'd0;  // taken towards the next step
    reg       turn    = 1'b0;  // pulses come on every second clock

    always @(posedge clk_sys) begin
        load_n <= 1'b1;
        move   <= 1'b0;
        turn   <= !turn;
        if (turn && (wanted > reached || (wanted == reached && taps != 4'd0))) begin
            load_n  <= 1'b0;
            reached <= 3'd7;
            taps    <= 4'd0;
        end else if (turn && wanted != reached) begin
            move <= 1'b1;
            taps <= taps + 4'd1;
            if (taps == TAPS_PER_STEP - 4'd1) {reached, taps} <= {reached - 3'd1, 4'd0};
        end
    end
endmodule

`default_nettype wire
