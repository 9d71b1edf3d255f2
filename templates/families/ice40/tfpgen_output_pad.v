// One iCE40 pin, sending bits[0] and then bits[1] in each shift clock.
`default_nettype none

module tfpgen_output_pad (
    input  wire       clk_shift,
    input  wire       clk_edge,    // for families with gearing
    input  wire       gear_reset,  // likewise
    input  wire       enable,      // asynchronous; the pin floats while it is low
    input  wire [1:0] bits,
    output wire       pad
);
    wire unused = &{1'b0, clk_edge, gear_reset};

    // The cell takes D_OUT_1 at the falling edge and D_OUT_0 at the rising edge after it, so a pair
    // starts in the low half of a clock. The path to D_OUT_1 has half a cycle; these registers drive
    // nothing else and can sit beside the pad.
    reg [1:0] held = 2'b00;
    always @(posedge clk_shift) held <= bits;

    /* verilator lint_off PINMISSING */
    SB_IO #(.PIN_TYPE(6'b1000_01)) u_pad (
        .PACKAGE_PIN(pad), .OUTPUT_CLK(clk_shift), .OUTPUT_ENABLE(enable),
        .D_OUT_1(held[0]), .D_OUT_0(held[1])
    );
    /* verilator lint_on PINMISSING */
endmodule

`default_nettype wire
