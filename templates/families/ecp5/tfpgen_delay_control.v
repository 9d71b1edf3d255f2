// Sets DELAYF cells to some taps of about 25 ps for each step that the de-skew code is under its top.
// Less delay on the data is a later clock, as on the chip.
//
// It clears the cells and counts up again on every change, so their direction input never has to move.
`default_nettype none

module tfpgen_delay_control #(
    parameter DK_BITS = 3  // 3, for 8 steps of 350 ps; or 4, for the TFP420's 16 steps of 100 ps
) (
    input  wire       clk_sys,
    input  wire [DK_BITS-1:0] deskew,  // asynchronous
    output reg        load_n = 1'b1,
    output reg        move   = 1'b0
);
    generate if (DK_BITS != 3 && DK_BITS != 4) begin : g_check
        DK_BITS_must_be_3_or_4 u_stop ();
    end endgenerate

    localparam [3:0] TAPS_PER_STEP = DK_BITS == 3 ? 4'd14 : 4'd4;

    wire [DK_BITS-1:0] wanted;
    tfpgen_sync #(.WIDTH(DK_BITS), .INIT(-1)) u_sync (.clk(clk_sys), .in(deskew), .out(wanted));

    reg [DK_BITS-1:0] reached = {DK_BITS{1'b1}};
    reg [3:0]         taps    = 4'd0;  // taken towards the next step
    reg               turn    = 1'b0;  // pulses come on every second clock

    always @(posedge clk_sys) begin
        load_n <= 1'b1;
        move   <= 1'b0;
        turn   <= !turn;
        if (turn && (wanted > reached || (wanted == reached && taps != 4'd0))) begin
            load_n  <= 1'b0;
            reached <= {DK_BITS{1'b1}};
            taps    <= 4'd0;
        end else if (turn && wanted != reached) begin
            move <= 1'b1;
            taps <= taps + 4'd1;
            if (taps == TAPS_PER_STEP - 4'd1) {reached, taps} <= {reached - 1'b1, 4'd0};
        end
    end
endmodule

`default_nettype wire
