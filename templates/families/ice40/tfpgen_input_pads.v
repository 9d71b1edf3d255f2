// Samples a host's wires on both edges, in iCE40 I/O cells. A rising edge's sample and that of the
// falling edge after it appear together, after the next rising edge.
`default_nettype none

module tfpgen_input_pads #(
    parameter             WIDTH     = 27,  // wires; 1 or more
    parameter             DK_BITS   = 3,   // of `deskew`, which is not used here
    parameter [WIDTH-1:0] IN_FABRIC = 0    // wires that are also straps, or may be no pins at all
) (
    input  wire             clk_capture,  // on iCE40, the pixel clock
    input  wire             clk_pixel,
    input  wire             clk_sys,  // for families that de-skew here; iCE40 moves the clock
    input  wire [DK_BITS-1:0] deskew,
    input  wire [WIDTH-1:0] pads,
    output wire [WIDTH-1:0] level,    // a recent sample, which needs only clk_capture
    output reg  [WIDTH-1:0] rise = {WIDTH{1'b0}},
    output reg  [WIDTH-1:0] fall = {WIDTH{1'b0}}
);
    generate if (WIDTH < 1) begin : g_check
        WIDTH_must_be_1_or_more u_stop ();
    end endgenerate

    wire unused = &{1'b0, clk_sys, deskew};

    wire [WIDTH-1:0] at_rise, at_fall;
    assign level = at_rise;
    always @(posedge clk_pixel) begin
        rise <= at_rise;
        fall <= at_fall;
    end

    genvar i;
    generate for (i = 0; i < WIDTH; i = i + 1) begin : g_wire
        if (IN_FABRIC[i]) begin : g_fabric
            reg first = 1'b0, second = 1'b0;
            always @(posedge clk_capture) first  <= pads[i];
            always @(negedge clk_capture) second <= pads[i];
            assign {at_rise[i], at_fall[i]} = {first, second};
        end else begin : g_cell
            wire pad = pads[i];  // the cell's pin is an inout
            /* verilator lint_off PINMISSING */
            SB_IO #(.PIN_TYPE(6'b0000_00)) u_pad (
                .PACKAGE_PIN(pad), .INPUT_CLK(clk_capture),
                .D_IN_0(at_rise[i]), .D_IN_1(at_fall[i])
            );
            /* verilator lint_on PINMISSING */
        end
    end endgenerate
endmodule

`default_nettype wire
