// One colour from 0 to 255 into 16 to 235: exactly 16 + 219 v / 255, rounded. Latency: 3 clocks.
//
// That is v + 16 - 36 v / 255, and (9 v + v / 32) / 64 is near enough to the last term to round as it
// does for every v.
`default_nettype none

module tfpgen_range_scaler (
    input  wire       clk,
    input  wire       enable,  // a clock after `in`; low passes the colour unchanged
    input  wire [7:0] in,
    output reg  [7:0] out = 8'd0
);
    // Each sum takes its rounding as a carry, from an extra low bit.
    wire [6:0] excess;  // 36 v / 255, with one bit of fraction
    wire [7:0] sum;
    wire [5:0] unused_fraction;
    wire       unused_low_bit;

    reg [7:0] in_1 = 8'd0, in_2 = 8'd0;
    reg [6:0] excess_1 = 7'd0;
    reg [8:0] change_2 = 9'd0;  // 15.5 less the excess

    assign {excess, unused_fraction} = {1'b0, in, in[7:5], 1'b1} + {4'd0, in, in[4]};
    assign {sum, unused_low_bit}     = {in_2, 1'b1} + change_2;

    always @(posedge clk) begin
        {in_2, in_1} <= {in_1, in};
        excess_1     <= excess;
        change_2     <= enable ? {{3{|excess_1[6:5]}}, excess_1[5], ~excess_1[4:0]} : 9'd0;
        out          <= sum;
    end
endmodule

`default_nettype wire
