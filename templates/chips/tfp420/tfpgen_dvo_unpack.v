// Joins the two halves of an RGB or 4:4:4 pixel, in one of the TFP420's four bus orders. One clock
// of latency. Cr, Y and Cb take the places of red, green and blue.
`default_nettype none

module tfpgen_dvo_unpack (
    input  wire        clk,
    input  wire [ 1:0] order,  // FMT[1:0]
    input  wire [11:0] rise,
    input  wire [11:0] fall,
    output reg  [23:0] pixel = 24'd0
);

    wire [11:0] high = order[0] ? fall : rise;
    wire [11:0] low = order[0] ? rise : fall;

    // In these two orders the top eight wires alone carry 5:6:5 colour.
    wire [7:0] red = {high[11:7], high[3:1]};
    wire [7:0] green = {high[6:4], low[11:9], high[0], low[3]};
    wire [7:0] blue = {low[8:4], low[2:0]};

    always @(posedge clk) pixel <= order[1] ? {red, green, blue} : {high, low};

endmodule

`default_nettype wire
