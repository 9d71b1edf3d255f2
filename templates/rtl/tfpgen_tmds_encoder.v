// One lane's TMDS encoder: bit for bit the flowchart of DVI 1.0, figure 3-5.
//
// Latency: 5 clocks. Bit 0 of `symbol` is sent first. There is no reset: a clock with `de` low
// clears the running disparity, and the encoder starts as if after long blanking with ctrl = 0.
`default_nettype none

module tfpgen_tmds_encoder (
    input  wire       clk,
    input  wire [7:0] data,
    input  wire [1:0] ctrl,
    input  wire       de,
    output reg  [9:0] symbol = 10'h354
);
    function [2:0] ones(input [3:0] bits);
        ones = {&bits, (bits[0] & bits[1]) ^ (bits[2] & bits[3]) ^ (^bits[1:0] & ^bits[3:2]), ^bits};
    endfunction

    reg [4:1] de_at = 4'd0;
    reg [7:0] chain_1 = 8'd0;
    reg       xnor_1 = 1'b0;
    reg [8:0] q_m_2 = 9'd0, q_m_3 = 9'd0, q_m_4 = 9'd0;
    reg [2:0] even_2 = 3'd0, odd_2 = 3'd0;
    reg [3:0] ones_3 = 4'd0;
    reg [3:0] up_4 = 4'd0, down_4 = 4'd0, state = 4'd0;
    reg       invert_up_4 = 1'b0, invert_down_4 = 1'b0;

    wire [7:0] q_m = chain_1 ^ {4{xnor_1 & de_at[1], 1'b0}};
    wire       heavy = ones_3 > 4'd4;
    wire       even = ones_3 == 4'd4;
    wire       tie_up = heavy == q_m_3[8];
    wire       invert_up = even ? !q_m_3[8] : !heavy;
    wire       invert_down = even ? !q_m_3[8] : heavy;
    wire [3:0] bias = {3'd0, q_m_3[8]} + {3'd0, tie_up} - 4'd1;
    wire       invert = state[3] ? invert_up_4 : invert_down_4;

    always @(posedge clk) begin
        de_at <= {de_at[3:1], de};
        chain_1 <= {^data, ^data[6:0], ^data[5:0], ^data[4:0], ^data[3:0], ^data[2:0],
                    de ? {^data[1:0], data[0]} : ctrl};
        xnor_1 <= {1'b0, ones(data[7:4])} + {1'b0, ones({1'b0, data[3:1]})} >= 4'd4;

        q_m_2 <= {!xnor_1, q_m};
        even_2 <= ones({q_m[6], q_m[4], q_m[2], q_m[0]});
        odd_2 <= ones({q_m[7], q_m[5], q_m[3], q_m[1]});

        q_m_3 <= q_m_2;
        ones_3 <= {1'b0, even_2} + {1'b0, odd_2};

        q_m_4 <= q_m_3;
        invert_up_4 <= invert_up;
        invert_down_4 <= invert_down;
        up_4 <= ((ones_3 - 4'd5) ^ {4{invert_up}}) + bias;
        down_4 <= ((ones_3 - 4'd5) ^ {4{invert_down}}) + bias;

        state <= de_at[4] ? state + (state[3] ? up_4 : down_4) + {3'd0, !tie_up} : {4{tie_up}};
        symbol <= de_at[4] ? {invert, q_m_4[8], q_m_4[7:0] ^ {8{invert}}}
                           : 10'h354 ^ {q_m_4[1], 9'd0} ^ {10{q_m_4[0]}};
    end
endmodule

`default_nettype wire
