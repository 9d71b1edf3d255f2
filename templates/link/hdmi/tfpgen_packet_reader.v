// Reads out a packet's header, a bit a clock, and one subpacket, two bits a clock. The outputs are two
// clocks behind `position`, and 0 unless `send` was high.
`default_nettype none

module tfpgen_packet_reader (
    input  wire        clk,
    input  wire        send,
    input  wire [4:0]  position,
    input  wire [23:0] header_bytes,  // the first byte lowest
    input  wire [55:0] body_bytes,
    output reg         header = 1'b0,
    output reg  [1:0]  pair = 2'd0
);
    wire [31:0] header_block = {8'd0, header_bytes};
    wire [63:0] body_block   = {8'd0, body_bytes};

    reg        send_1 = 1'b0, header_1 = 1'b0;
    reg [2:0]  byte_1 = 3'd0;
    reg [15:0] pairs_1 = 16'd0;  // one from each byte
    integer    i;

    always @(posedge clk) begin
        {send_1, byte_1} <= {send, position[4:2]};
        header_1         <= header_block[position];
        for (i = 0; i < 8; i = i + 1) pairs_1[2*i +: 2] <= body_block[{i[2:0], position[1:0], 1'b0} +: 2];
        {header, pair} <= send_1 ? {header_1, pairs_1[{byte_1, 1'b0} +: 2]} : 3'd0;
    end
endmodule

`default_nettype wire
