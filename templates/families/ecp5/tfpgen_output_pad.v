// One ECP5 pin, sending WIDTH bits in each shift clock, bits[0] first.
`default_nettype none

module tfpgen_output_pad #(
    parameter WIDTH  = 2,  // bits in a shift clock: 2, or 4 for a pin on the left or right edge
    parameter STAGES = 1   // registers on the long route to the chip's edge; 1 or more
) (
    input  wire             clk_shift,
    input  wire             clk_edge,
    input  wire             gear_reset,
    input  wire             enable,  // asynchronous; the pin floats while it is low
    input  wire [WIDTH-1:0] bits,
    output wire             pad
);
    generate if (WIDTH != 2 && WIDTH != 4) begin : g_check
        WIDTH_must_be_2_or_4 u_stop ();
    end else if (STAGES < 1) begin : g_check
        STAGES_must_be_1_or_more u_stop ();
    end endgenerate

    reg  [STAGES*WIDTH-1:0] stages = {STAGES * WIDTH{1'b0}};
    wire [WIDTH-1:0]        held;
    wire [STAGES*WIDTH-1:0] moved;
    assign {held, moved} = {stages, bits};
    always @(posedge clk_shift) stages <= moved;

    wire serial;
    generate if (WIDTH == 4) begin : g_geared
        ODDRX2F u_cell (
            .D0(held[0]), .D1(held[1]), .D2(held[2]), .D3(held[3]),
            .SCLK(clk_shift), .ECLK(clk_edge), .RST(gear_reset), .Q(serial)
        );
    end else begin : g_ungeared
        ODDRX1F u_cell (.D0(held[0]), .D1(held[1]), .SCLK(clk_shift), .RST(1'b0), .Q(serial));
        wire unused = &{1'b0, clk_edge, gear_reset};
    end endgenerate

    bufif1 u_buffer (pad, serial, enable);
endmodule

`default_nettype wire
