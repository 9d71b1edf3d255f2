// Tells the shift clock's domain when to take a word from the pixel clock's domain.
//
// `word_toggle` flips as each word changes, once in five shift clocks. The two clocks come from one
// source but their skew is unknown, so the flip is first sampled anywhere in one shift period. The
// word is taken two periods after that sample, which leaves two periods of setup and two of hold.
// The build grades every path between the clocks against that window.
//
// A flip that lands on a shift clock edge can be seen on either side of it. Following each one would
// drop or repeat bits, so the count is set while `align` is high and then runs free. Only a flip that
// is two places out, which jitter cannot cause, sets it again.
`default_nettype none

module tfpgen_word_phase (
    input  wire clk_shift,
    input  wire align,        // asynchronous
    input  wire word_toggle,  // asynchronous
    output wire load_next     // the word is to be taken at the edge after the next
);
    wire aligning, toggle;
    tfpgen_sync #(.WIDTH(2)) u_sync (
        .clk(clk_shift), .in({align, word_toggle}), .out({aligning, toggle})
    );

    // With the first sample at edge 0, ring[n] is high after edge n, counting modulo 5.
    reg [4:0] ring          = 5'b00000;
    reg       toggle_before = 1'b0;
    reg       flipped       = 1'b0;  // high after edge 2
    reg       restart       = 1'b0;  // high after edge 3

    always @(posedge clk_shift) begin
        toggle_before <= toggle;
        flipped       <= toggle != toggle_before;
        restart       <= flipped && (aligning || ring[0] || ring[4]);
        ring          <= restart ? 5'b10000 : {ring[3:0], ring[4]};
    end

    assign load_next = ring[0];
endmodule

`default_nettype wire
