// Puts pixels on a real transmitter's pins from I/O registers, with a clock whose edges come halfway
// between the changes of the data.
//
// With BOTH_EDGES, clk_fast runs at twice the pixel clock. Each half of a pixel then lasts one of its
// periods, the low half first, and the clock pin changes on its falling edges.
`default_nettype none

module tfpgen_chip_bus #(
    parameter WIRES      = 12,  // data pins; 1 or more
    parameter BOTH_EDGES = 0,   // the chip takes two words a pixel
    parameter RISING     = 1    // the rising edge latches; with BOTH_EDGES, the low half
) (
    input  wire                           clk_fast,
    output wire                           clk_pixel,
    input  wire [(WIRES<<BOTH_EDGES)-1:0] pixel,
    input  wire [2:0]                     control,  // VSYNC, HSYNC, DE
    output wire                           clock_pad,
    output wire [WIRES+2:0]               pads      // control, then data
);
    generate if (WIRES < 1) begin : g_check
        WIRES_must_be_1_or_more u_stop ();
    end endgenerate

    reg  [WIRES+2:0] word = {WIRES + 3{1'b0}};  // it can sit beside the pads
    wire             latches;                   // the word's clock edge is the latching one

    generate if (BOTH_EDGES) begin : g_both_edges
        // clk_pixel rises a little after each edge that finds `high_half` set. That edge takes the
        // pixel of the period before, so the path has two fast periods less that lateness.
        reg               high_half = 1'b0, divided = 1'b0;
        reg [2*WIRES+2:0] held      = {2 * WIRES + 3{1'b0}};
        reg [WIRES-1:0]   waiting   = {WIRES{1'b0}};

        always @(posedge clk_pixel) held <= {control, pixel};
        always @(posedge clk_fast) begin
            high_half <= !high_half;
            if (high_half) {word[WIRES +: 3], waiting, word[WIRES-1:0]} <= held;
            else word[WIRES-1:0] <= waiting;
        end

        // Two clocks on it is the same again, and the registers between carry it towards the pad.
        reg [1:0] carried = 2'b00;
        (* keep *) always @(posedge clk_fast) carried <= {carried[0], high_half};
        (* keep *) always @(posedge clk_fast) divided <= high_half;
        assign {clk_pixel, latches} = {divided, !carried[1]};
    end else begin : g_one_edge
        always @(posedge clk_fast) word <= {control, pixel};
        assign {clk_pixel, latches} = {clk_fast, 1'b1};
    end endgenerate

    wire rises = latches == (RISING != 0);
    tfpgen_bus_pad #(.DDR(1)) u_clock (.clk(clk_fast), .first(!rises), .second(rises), .pad(clock_pad));

    genvar i;
    generate for (i = 0; i < WIRES + 3; i = i + 1) begin : g_wire
        tfpgen_bus_pad #(.DDR(0)) u_pad (.clk(clk_fast), .first(word[i]), .second(1'b0), .pad(pads[i]));
    end endgenerate
endmodule

`default_nettype wire
