// One lane, from raw words to decoded symbols that are in step with the other lanes'. A symbol is
// on the outputs four clocks, plus `delay`, after the edge that took its first bit.
`default_nettype none

module tfpgen_lane (
    input  wire       clk,
    input  wire [9:0] word,
    output wire       moved,        // the word boundary has just changed
    output wire       early_token,  // `token`, before the delay
    input  wire [1:0] delay,        // 0 to 2 clocks
    output reg        token = 1'b0,
    output reg  [1:0] ctrl  = 2'd0,
    output reg  [7:0] data  = 8'd0
);
    wire [18:0] window;
    wire [9:0]  offset;
    wire        unused_found;
    tfpgen_token_finder u_finder (
        .clk(clk), .restart(1'b0), .word(word),
        .window(window), .offset(offset), .found(unused_found), .moved(moved)
    );

    reg [9:0] symbol = 10'd0;
    integer i;
    always @(posedge clk) for (i = 0; i < 10; i = i + 1) symbol[i] <= |(window[i +: 10] & offset);

    wire [10:0] decoded;
    tfpgen_tmds_decoder u_decoder (
        .clk(clk), .symbol(symbol), .token(decoded[10]), .ctrl(decoded[9:8]), .data(decoded[7:0])
    );
    assign early_token = decoded[10];

    reg [10:0] one_ago = 11'd0, two_ago = 11'd0;
    always @(posedge clk) begin
        {two_ago, one_ago}  <= {one_ago, decoded};
        {token, ctrl, data} <= delay[1] ? two_ago : delay[0] ? one_ago : decoded;
    end
endmodule

`default_nettype wire
