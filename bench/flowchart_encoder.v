// The flowchart of DVI 1.0, figure 3-5, written plainly and in its own names: the baseline of the
// benchmarks, and what the formal proof holds the pipelined encoder equal to.
//
// Latency: 1 clock.
`default_nettype none

module flowchart_encoder (
    input  wire       clk,
    input  wire [7:0] data,
    input  wire [1:0] ctrl,
    input  wire       de,
    output reg  [9:0] symbol = 10'b1101010100
);
    function signed [4:0] n1(input [7:0] bits);
        integer i;
        begin
            n1 = 5'sd0;
            for (i = 0; i < 8; i = i + 1) n1 = n1 + {4'd0, bits[i]};
        end
    endfunction

    function [8:0] minimize_transitions(input [7:0] d);
        integer i;
        reg use_xnor;
        begin
            use_xnor = n1(d) > 4 || (n1(d) == 4 && !d[0]);
            minimize_transitions[0] = d[0];
            for (i = 1; i < 8; i = i + 1)
                minimize_transitions[i] = use_xnor ? minimize_transitions[i-1] ~^ d[i]
                                                   : minimize_transitions[i-1] ^ d[i];
            minimize_transitions[8] = !use_xnor;
        end
    endfunction

    wire        [8:0] q_m = minimize_transitions(data);
    wire signed [4:0] ones = n1(q_m[7:0]);
    wire signed [4:0] zeros = 5'sd8 - ones;
    reg  signed [4:0] cnt = 5'sd0;

    always @(posedge clk) begin
        if (!de) begin
            cnt <= 5'sd0;
            case (ctrl)
                2'b00: symbol <= 10'b1101010100;
                2'b01: symbol <= 10'b0010101011;
                2'b10: symbol <= 10'b0101010100;
                2'b11: symbol <= 10'b1010101011;
            endcase
        end else if (cnt == 0 || ones == zeros) begin
            symbol <= {!q_m[8], q_m[8], q_m[8] ? q_m[7:0] : ~q_m[7:0]};
            cnt <= q_m[8] ? cnt + (ones - zeros) : cnt + (zeros - ones);
        end else if ((cnt > 0 && ones > zeros) || (cnt < 0 && zeros > ones)) begin
            symbol <= {1'b1, q_m[8], ~q_m[7:0]};
            cnt <= cnt + (q_m[8] ? 5'sd2 : 5'sd0) + (zeros - ones);
        end else begin
            symbol <= {1'b0, q_m[8], q_m[7:0]};
            cnt <= cnt - (q_m[8] ? 5'sd0 : 5'sd2) + (ones - zeros);
        end
    end
endmodule

`default_nettype wire
