// `ready` falls at once on a reset or a loss of lock, with or without a clock. It rises 27 pixel
// clocks after both end, when the serializer is aligned and the pipeline holds real symbols.
// `align` ends eight clocks sooner, so that the serializer's last correction is never sent.
`default_nettype none

module tfpgen_startup (
    input  wire clk_pixel,
    input  wire rst,     // asynchronous
    input  wire locked,  // asynchronous
    output wire align,
    output reg  ready = 1'b0
);
    wire hold = rst || !locked;

    reg [1:0] released = 2'b00;
    reg [4:0] count    = 5'd0;

    assign align = !count[4];

    always @(posedge clk_pixel or posedge hold) begin
        if (hold) begin
            released <= 2'b00;
            count    <= 5'd0;
            ready    <= 1'b0;
        end else begin
            released <= {released[0], 1'b1};
            if (released[1] && !ready) count <= count + 5'd1;
            if (&count[4:3]) ready <= 1'b1;
        end
    end
endmodule

`default_nettype wire
