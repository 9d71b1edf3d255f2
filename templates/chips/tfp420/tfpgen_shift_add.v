// `in` times one of two constants, four clocks later: a tree that adds one shifted copy of `in` for
// each bit of the factor. Synthesis drops the branches that are 0 in both.
`default_nettype none

module tfpgen_shift_add #(
    parameter [19:0] FACTORS = 0  // ten bits each: {if `which` is high, if it is low}
) (
    input  wire        clk,
    input  wire        which,
    input  wire [ 7:0] in,
    output reg  [17:0] out = 18'd0
);

    wire [9:0] factor = which ? FACTORS[19:10] : FACTORS[9:0];

    function [9:0] times(input [7:0] value, input [1:0] bits);
        times = {2'b00, value & {8{bits[0]}}} + {1'b0, value & {8{bits[1]}}, 1'b0};
    endfunction

    // Each is named after the bits of the factor that it covers.
    reg [9:0] by_1_0 = 10'd0, by_3_2 = 10'd0, by_5_4 = 10'd0, by_7_6 = 10'd0, by_9_8 = 10'd0;
    reg [11:0] by_3_0 = 12'd0, by_7_4 = 12'd0;
    reg [15:0] by_7_0 = 16'd0;
    reg [9:0] by_9_8_later = 10'd0, by_9_8_last = 10'd0;

    always @(posedge clk) begin
        by_1_0 <= times(in, factor[1:0]);
        by_3_2 <= times(in, factor[3:2]);
        by_5_4 <= times(in, factor[5:4]);
        by_7_6 <= times(in, factor[7:6]);
        by_9_8 <= times(in, factor[9:8]);

        by_3_0 <= {2'd0, by_1_0} + {by_3_2, 2'd0};
        by_7_4 <= {2'd0, by_5_4} + {by_7_6, 2'd0};
        by_9_8_later <= by_9_8;

        by_7_0 <= {4'd0, by_3_0} + {by_7_4, 4'd0};
        by_9_8_last <= by_9_8_later;

        out <= {2'd0, by_7_0} + {by_9_8_last, 8'd0};
    end

endmodule

`default_nettype wire
