// Passes a block of a packet, and then sends its check byte: the BCH remainder by x^8 + x^7 + x^6 + 1.
// Sending it leaves the remainder at 0 for the next block. Latency: 1 clock.
`default_nettype none

module tfpgen_packet_ecc #(
    parameter WIDTH = 2  // bits a clock, the earliest in bit 0; 1 or 2
) (
    input  wire             clk,
    input  wire             check,  // high for the byte's 8 / WIDTH clocks, while `in` is ignored
    input  wire [WIDTH-1:0] in,
    output reg  [WIDTH-1:0] out = {WIDTH{1'b0}}
);
    generate if (WIDTH != 1 && WIDTH != 2) begin : g_check
        WIDTH_must_be_1_or_2 u_stop ();
    end endgenerate

    reg [7:0] remainder = 8'd0, next;
    integer   i;

    always @* begin
        next = remainder;
        for (i = 0; i < WIDTH; i = i + 1) next = next >> 1 ^ {8{!check && in[i] != next[0]}} & 8'h83;
    end

    always @(posedge clk) begin
        remainder <= next;
        out       <= check ? remainder[WIDTH-1:0] : in;
    end
endmodule

`default_nettype wire
