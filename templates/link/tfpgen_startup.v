// `ready` falls at once on a reset or a loss of lock, with or without a clock. It rises 26 pixel
// clocks after both end, when the serializer is aligned and the pipeline holds real symbols.
// `align` ends ten clocks sooner, so that the serializer's last correction is never sent.
`default_nettype none

module tfpgen_startup (
    input  wire clk_pixel,
    input  wire rst,     // asynchronous
    input  wire locked,  // asynchronous
    output wire align,
    output reg  ready = 1'b0
);
    wire hold = rst || !locked;

    // Only `released` changes at the first edge, and only count[0] at the second, so the two
    // synchronize the end of `hold`.
    reg       released = 1'b0;
    reg [3:0] count    = 4'd0;
    reg       aligned  = 1'b0;

    assign align = !aligned;

    always @(posedge clk_pixel or posedge hold) begin
        if (hold) begin
            {released, count, aligned, ready} <= 7'd0;
        end else begin
            released <= 1'b1;
            count    <= count ^ {&count[2:0], &count[1:0], count[0], released};
            aligned  <= aligned || count[3:1] == 3'b111;
            ready    <= ready || aligned && count[3:2] == 2'b10;
        end
    end
endmodule

`default_nettype wire
