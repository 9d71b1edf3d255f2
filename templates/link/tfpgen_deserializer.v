// Gathers each lane's two bits a shift clock into ten a pixel clock, at no particular word offset.
//
// It is the serializer's crossing in reverse: a word changes two shift clocks or more from either
// edge of the pixel clock that takes it. Hold `align` high for eight pixel clocks once both are steady.
`default_nettype none

module tfpgen_deserializer #(
    parameter [2:0] INVERT = 3'b000  // lanes whose pair is crossed on the board
) (
    input  wire        clk_pixel,
    input  wire        clk_shift,
    input  wire        align,          // asynchronous
    input  wire [5:0]  bits,           // lanes 2, 1, 0, each earliest in its bit 0
    output reg  [29:0] words = 30'd0   // likewise
);
    reg word_toggle = 1'b0;
    always @(posedge clk_pixel) word_toggle <= !word_toggle;

    wire load_next;
    tfpgen_word_phase u_phase (
        .clk_shift(clk_shift), .align(align), .word_toggle(word_toggle), .load_next(load_next)
    );

    genvar lane;
    generate for (lane = 0; lane < 3; lane = lane + 1) begin : g_lane
        // Each lane keeps its own copy of the strobe, which can then sit beside its shifter.
        reg load = 1'b0;
        (* keep *) always @(posedge clk_shift) load <= load_next;

        reg [9:0] shifter = 10'd0, held = 10'd0;
        always @(posedge clk_shift) begin
            shifter <= {bits[2*lane +: 2], shifter[9:2]};
            if (load) held <= shifter;
        end
        always @(posedge clk_pixel) words[10*lane +: 10] <= held ^ {10{INVERT[lane]}};
    end endgenerate
endmodule

`default_nettype wire
