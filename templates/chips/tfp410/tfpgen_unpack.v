// Makes one pixel a clock from the samples of both edges (TFP410 datasheet, Tables 1 to 3).
// All three buses are {ctl[3:1], vsync, hsync, de, data[23:0]}. With 12 wires the latching edge
// carries the low half and the controls, and the next opposite edge the high half.
//
// SWITCHABLE = 1: one clock of latency, and a falling edge counts with the rising edge after it,
// whatever the width. SWITCHABLE = 0: `wide` and `rising` are constants and this is only wiring,
// except that with 12 wires a falling edge's sample waits for its other half.
`default_nettype none

module tfpgen_unpack #(
    parameter [0:0] SWITCHABLE = 1  // `wide` and `rising` may change
) (
    input  wire        clk,
    input  wire        wide,    // BSEL: 24 wires
    input  wire        rising,  // EDGE
    input  wire [29:0] rise,
    input  wire [29:0] fall,    // half a clock later than `rise`
    output wire [29:0] video
);

    reg [29:0] fall_before = 30'd0;
    always @(posedge clk) fall_before <= fall;

    wire [29:0] falling = SWITCHABLE || !wide ? fall_before : fall;
    wire [29:0] latched = rising ? rise : falling;
    wire [11:0] opposite = rising ? fall[11:0] : rise[11:0];
    wire [29:0] joined = {latched[29:24], wide ? latched[23:12] : opposite, latched[11:0]};

    generate
        if (SWITCHABLE) begin : g_register
            reg [29:0] chosen = 30'd0;
            always @(posedge clk) chosen <= joined;
            assign video = chosen;
        end else begin : g_wires
            assign video = joined;
        end
    endgenerate

endmodule

`default_nettype wire
