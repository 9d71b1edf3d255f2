// Delays a host's wires by the de-skew setting and samples them on both edges, in ECP5 I/O cells. A
// rising edge's sample and that of the falling edge after it appear together, after the next rising
// edge.
`default_nettype none

module tfpgen_input_pads #(
    parameter             WIDTH     = 27,  // wires; 1 or more
    parameter             DK_BITS   = 3,   // of `deskew`: 3, or 4 for the TFP420
    // An I/O cell that registers a wire hides its level, so these wires are sampled in fabric.
    parameter [WIDTH-1:0] IN_FABRIC = 0
) (
    input  wire             clk_pixel,
    input  wire             clk_sys,
    input  wire [DK_BITS-1:0] deskew,
    input  wire [WIDTH-1:0] pads,
    output wire [WIDTH-1:0] level,   // the IN_FABRIC wires with no clock; 0 for the rest
    output wire [WIDTH-1:0] rise,
    output wire [WIDTH-1:0] fall
);
    generate if (WIDTH < 1) begin : g_check
        WIDTH_must_be_1_or_more u_stop ();
    end endgenerate

    wire load_n, move;
    tfpgen_delay_control #(.DK_BITS(DK_BITS)) u_control (
        .clk_sys(clk_sys), .deskew(deskew), .load_n(load_n), .move(move)
    );

    genvar i;
    generate for (i = 0; i < WIDTH; i = i + 1) begin : g_wire
        wire delayed, unused_at_limit;
        DELAYF #(.DEL_MODE("USER_DEFINED"), .DEL_VALUE(0)) u_delay (
            .A(pads[i]), .LOADN(load_n), .MOVE(move), .DIRECTION(1'b0),
            .Z(delayed), .CFLAG(unused_at_limit)
        );

        if (IN_FABRIC[i]) begin : g_fabric
            reg       first = 1'b0, second = 1'b0;
            reg [1:0] both  = 2'b00;
            always @(posedge clk_pixel) {both, first} <= {first, second, delayed};
            always @(negedge clk_pixel) second <= delayed;
            assign {rise[i], fall[i], level[i]} = {both, delayed};
        end else begin : g_cell
            IDDRX1F u_cell (.D(delayed), .SCLK(clk_pixel), .RST(1'b0), .Q0(rise[i]), .Q1(fall[i]));
            assign level[i] = 1'b0;
        end
    end endgenerate
endmodule

`default_nettype wire
