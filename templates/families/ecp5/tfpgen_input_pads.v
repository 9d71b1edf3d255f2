// Samples a host's wires on both edges of its own clock, in ECP5 I/O cells, and hands them to the
// pixel clock. A rising edge's sample and that of the falling edge after it appear together, two
// rising edges later.
//
// The clock reaches the cells through a tree, so each wire is delayed to match it. De-skew changes
// that delay: less on the data is a later clock, as on the chip.
`default_nettype none

module tfpgen_input_pads #(
    parameter             WIDTH     = 27,  // wires; 1 or more
    parameter             DK_BITS   = 3,   // of `deskew`
    parameter [WIDTH-1:0] IN_FABRIC = 0,   // wires that are also straps, or may be no pins at all
    // The delay at each de-skew code, in taps of 25 ps; code 0 is on the right.
    parameter [127:0]     TAPS      = {64'd0, 8'd0, 8'd14, 8'd28, 8'd42, 8'd56, 8'd70, 8'd84, 8'd98}
) (
    input  wire             clk_capture,
    input  wire             clk_pixel,
    input  wire             clk_sys,
    input  wire [DK_BITS-1:0] deskew,  // asynchronous
    input  wire [WIDTH-1:0] pads,
    output wire [WIDTH-1:0] level,     // a recent sample, which needs only clk_capture
    output reg  [WIDTH-1:0] rise = {WIDTH{1'b0}},
    output reg  [WIDTH-1:0] fall = {WIDTH{1'b0}}
);
    generate if (WIDTH < 1) begin : g_check
        WIDTH_must_be_1_or_more u_stop ();
    end else if (DK_BITS != 3 && DK_BITS != 4) begin : g_check
        DK_BITS_must_be_3_or_4 u_stop ();
    end endgenerate

    wire [DK_BITS-1:0] code;
    tfpgen_sync #(.WIDTH(DK_BITS), .INIT(-1)) u_sync (.clk(clk_sys), .in(deskew), .out(code));

    wire load_n, move, unused_arrived;
    tfpgen_delay_control u_control (
        .clk(clk_sys), .taps(TAPS[8*code +: 7]), .arrived(unused_arrived),
        .load_n(load_n), .move(move)
    );

    wire [WIDTH-1:0] at_rise, at_fall;
    assign level = at_rise;

    genvar i;
    generate for (i = 0; i < WIDTH; i = i + 1) begin : g_wire
        if (IN_FABRIC[i]) begin : g_fabric
            reg       first = 1'b0, second = 1'b0;
            reg [1:0] both  = 2'b00;
            always @(posedge clk_capture) {both, first} <= {first, second, pads[i]};
            always @(negedge clk_capture) second <= pads[i];
            assign {at_rise[i], at_fall[i]} = both;
        end else begin : g_cell
            wire delayed, unused_at_limit;
            DELAYF #(.DEL_MODE("USER_DEFINED"), .DEL_VALUE(0)) u_delay (
                .A(pads[i]), .LOADN(load_n), .MOVE(move), .DIRECTION(1'b0),
                .Z(delayed), .CFLAG(unused_at_limit)
            );
            IDDRX1F u_cell (
                .D(delayed), .SCLK(clk_capture), .RST(1'b0), .Q0(at_rise[i]), .Q1(at_fall[i])
            );
        end
    end endgenerate

    // Taken half a period after they change, which leaves room for the host's jitter on both sides.
    reg [2*WIDTH-1:0] taken = {2 * WIDTH{1'b0}};
    always @(negedge clk_pixel) taken <= {at_rise, at_fall};
    always @(posedge clk_pixel) {rise, fall} <= taken;
endmodule

`default_nettype wire
