// Samples a host's wires on both edges of its own clock, in Gowin I/O cells, and hands them to the
// pixel clock. A rising edge's sample and that of the falling edge after it appear together.
//
// The clock reaches the cells through a tree, so each wire is delayed to match it. De-skew changes
// that delay: less on the data is a later clock, as on the chip.
`default_nettype none

module tfpgen_input_pads #(
    parameter             WIDTH     = 27,  // wires; 1 or more
    parameter             DK_BITS   = 3,   // of `deskew`
    parameter [WIDTH-1:0] IN_FABRIC = 0,   // wires that are also straps, or may be no pins at all
    // The delay at each de-skew code, in taps; code 0 is on the right.
    parameter [127:0]     TAPS      = {64'd0, 8'd5, 8'd17, 8'd28, 8'd40, 8'd52, 8'd63, 8'd75, 8'd87}
) (
    input  wire             clk_capture,
    input  wire             clk_pixel,
    input  wire             clk_sys,
    input  wire             align,     // high for eight pixel clocks or more, once both are steady
    input  wire [DK_BITS-1:0] deskew,  // asynchronous
    input  wire [WIDTH-1:0] pads,
    output wire [WIDTH-1:0] level,     // the last sample, which needs only clk_capture
    output wire [WIDTH-1:0] rise,
    output wire [WIDTH-1:0] fall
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
            IODELAY #(.C_STATIC_DLY(0)) u_delay (
                .DI(pads[i]), .SDTAP(load_n), .VALUE(move), .SETN(1'b0),
                .DO(delayed), .DF(unused_at_limit)
            );
            IDDR u_cell (.D(delayed), .CLK(clk_capture), .Q0(at_rise[i]), .Q1(at_fall[i]));
        end
    end endgenerate

    tfpgen_phase_buffer #(.WIDTH(2 * WIDTH)) u_buffer (
        .clk_in(clk_capture), .clk_out(clk_pixel), .align(align),
        .in({at_rise, at_fall}), .out({rise, fall})
    );
endmodule

`default_nettype wire
