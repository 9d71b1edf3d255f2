// One lane of DVI: the standard's encoder, written for reading and not for speed.
`default_nettype none

module lane (
    input  wire       clk,
    input  wire       de,
    input  wire [1:0] control,
    input  wire [7:0] colour,
    output reg  [9:0] symbol = 10'd0
);
    function [3:0] ones(input [7:0] bits);
        integer i;
        begin
            ones = 4'd0;
            for (i = 0; i < 8; i = i + 1) ones = ones + {3'd0, bits[i]};
        end
    endfunction

    function [7:0] running_xor(input [7:0] bits);
        integer i;
        begin
            running_xor = bits;
            for (i = 1; i < 8; i = i + 1) running_xor[i] = running_xor[i-1] ^ bits[i];
        end
    endfunction

    // `balance` and `excess` count ones less zeros, halved.
    reg  [3:0] balance = 4'd0;
    wire       by_xor = ones(colour) + {3'd0, !colour[0]} <= 4'd4;
    wire [7:0] coded = running_xor(colour) ^ (by_xor ? 8'h00 : 8'hAA);
    wire [3:0] excess = ones(coded) - 4'd4;
    wire       invert = balance == 4'd0 || excess == 4'd0 ? !by_xor : balance[3] == excess[3];

    always @(posedge clk) begin
        if (de) begin
            symbol  <= {invert, by_xor, invert ? ~coded : coded};
            balance <= balance + (invert ? {3'd0, by_xor} - excess : excess - {3'd0, !by_xor});
        end else begin
            symbol  <= {!control[1], 9'b101010100} ^ {10{control[0]}};
            balance <= 4'd0;
        end
    end
endmodule

`default_nettype wire
