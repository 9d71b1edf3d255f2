// One lane's TMDS encoder: bit for bit the flowchart of DVI 1.0, figure 3-5, whose name q_m it
// keeps for the word after transition minimizing.
//
// Latency: 4 clocks. Bit 0 of `symbol` is sent first. There is no reset: one clock with `de` low
// clears the running disparity, and the encoder starts as if in blanking with ctrl = 0.
//
// Only the running disparity feeds back. Stages 1 to 3 work out, from the pixel alone and in two
// levels of 4-input logic each, both ways that it can move, so the loop in stage 4 is a
// multiplexer and a 4-bit adder. A register's suffix is its stage. A word's "excess" is half of
// its ones minus its zeros, held as a sign (1 for more ones) and a size.
`default_nettype none

module tfpgen_tmds_encoder (
    input  wire       clk,
    input  wire [7:0] data,
    input  wire [1:0] ctrl,
    input  wire       de,
    output reg  [9:0] symbol = 10'h354
);
    localparam [9:0] CONTROL_0 = 10'h354;

    // Small sums are written as gates, because `+` would become a slower carry chain.
    function majority(input [2:0] bits);
        majority = bits[0] & bits[1] | bits[2] & (bits[0] | bits[1]);
    endfunction

    // {sign, size} of four bits' excess, from the first bit and whether each next one differs.
    function [2:0] excess(input first, input [2:0] differs);
        excess = {differs[0] ? first ^ !differs[1] : first,  // most of the first three
                  differs == 3'd0, differs[0] ^ differs[2]};
    endfunction

    // ---- Stage 1: the XOR chain, and the excess of its even bits and of its odd bits.
    // The XNOR chain is the same with the odd bits inverted, so the choice can wait. So can
    // the joining of its three pieces, for which stage 2 has LUT inputs to spare.

    wire [7:0] chain = {^data[7:4], ^data[6:4], ^data[5:4], data[4],
                        ^data[3:2], data[2],
                        ^data[1:0], data[0]};
    wire [2:0] even_excess = excess(chain[0], {^data[6:5], ^data[4:3], ^data[2:1]});
    wire [2:0] odd_excess = excess(chain[1], {^data[7:6], ^data[5:4], ^data[3:2]});

    reg       de_1 = 1'b0;
    reg [7:0] chain_1 = 8'd0;  // in blanking, bits 1:0 carry ctrl
    reg [2:0] pairs_1 = 3'd0;  // one bit set for each pair of ones in data[7:1]
    reg       even_sign_1 = 1'b0, odd_sign_1 = 1'b0;
    reg [1:0] even_size_1 = 2'd0, odd_size_1 = 2'd0;

    always @(posedge clk) begin
        de_1 <= de;
        chain_1 <= {chain[7:2], de ? chain[1:0] : ctrl};
        pairs_1 <= {majority(data[3:1]), majority(data[6:4]),
                    majority({^data[3:1], ^data[6:4], data[7]})};
        // Blanking goes on as a balanced word that ties down, which leaves the disparity at 0.
        {even_sign_1, even_size_1} <= even_excess & {1'b1, de, de};
        {odd_sign_1, odd_size_1} <= odd_excess & {3{de}};
    end

    // ---- Stage 2: q_m and its excess.
    // q_m has at most three transitions, so its halves have opposite signs only when both have
    // size 1. Then they cancel; otherwise their sizes add.

    // The flowchart's "over four ones, or four and data[0] clear" is four or more in data[7:1].
    wire use_xnor = majority(pairs_1);
    wire [7:0] joined = chain_1 ^ {{4{chain_1[3] ^ chain_1[1]}}, {2{chain_1[1]}}, 2'd0};
    wire both_size_1 = even_size_1[0] & odd_size_1[0];
    wire halves_cancel = both_size_1 && even_sign_1 != (odd_sign_1 ^ use_xnor);

    reg       de_2 = 1'b0;
    reg       blank_2 = 1'b0;  // !de_2, since ECP5 flip-flops clear on a high level only
    reg [8:0] q_m_2 = 9'd0;
    reg       balanced_2 = 1'b0;
    reg [1:0] size_2 = 2'd0;  // unless balanced; 0 stands for 4
    // At zero disparity the flowchart inverts when q_m[8] is 0. That takes the disparity down
    // when the sign differs from q_m[8]. A balanced word may have either value here.
    reg       tie_down_2 = 1'b0;

    always @(posedge clk) begin
        de_2 <= de_1;
        blank_2 <= !de_1;
        q_m_2 <= {!use_xnor, joined ^ {{3{use_xnor, 1'b0}}, use_xnor & de_1, 1'b0}};
        balanced_2 <= halves_cancel || {even_size_1, odd_size_1} == 4'd0;
        size_2 <= even_size_1 ^ odd_size_1 ^ {both_size_1, 1'b0};
        tie_down_2 <= even_size_1 != 2'd0 ? even_sign_1 == use_xnor : !odd_sign_1;
    end

    // ---- Stage 3: what happens if the disparity must go up, and if it must go down.
    // Each step is the symbol's own excess, all ten bits counted, less tie_down. For size n:
    //
    //     q_m[7:0]     q_m[8]   tie_down   step up     step down
    //     more zeros   either   q_m[8]     n           ~n
    //     more ones    0        1          n - 2       ~n
    //     more ones    1        0          n           ~(n - 2)
    //     balanced     either   either     -tie_down   -tie_down

    // The size, less 2 if shortened. For a balanced word 0, or -1 if shortened.
    function [3:0] stride(input balanced, input [1:0] size, input shortened);
        reg is_minus_1, is_4;
        begin
            is_minus_1 = size == 2'd1 && shortened;
            is_4 = size == 2'd0 && !shortened;
            stride = balanced ? {4{shortened}}
                              : {is_minus_1, is_minus_1 | is_4, size ^ {shortened, 1'b0}};
        end
    endfunction

    wire more_ones = tie_down_2 != q_m_2[8];
    wire shorten_up = tie_down_2 & (balanced_2 | more_ones);
    wire shorten_down = !tie_down_2 & (balanced_2 | more_ones);

    reg       de_3 = 1'b0;
    reg [8:0] q_m_3 = 9'd0;
    reg [3:0] step_up_3 = 4'd0, step_down_3 = 4'd0;
    reg       invert_up_3 = 1'b0, invert_down_3 = 1'b0;

    always @(posedge clk) begin
        de_3 <= de_2;
        q_m_3 <= q_m_2;
        step_up_3 <= stride(balanced_2, size_2, shorten_up);
        step_down_3 <= ~stride(balanced_2, size_2, shorten_down);
        invert_up_3 <= balanced_2 ? !q_m_2[8] : !more_ones;
        invert_down_3 <= balanced_2 ? !q_m_2[8] : more_ones;
    end

    // ---- Stage 4: the loop, and the symbol.
    // level = disparity / 2 - 1 + tie_down of the word in stage 3, from -5 to 4. With the tie
    // folded in, the sign bit alone says which way to go.

    reg  [3:0] level = 4'd0;
    wire       go_up = level[3];
    wire       invert = go_up ? invert_up_3 : invert_down_3;
    wire [3:0] step = go_up ? step_up_3 : step_down_3;

    // The next word's tie enters as a carry, from an extra low bit.
    wire [3:0] next_level;
    wire       unused_low_bit;
    assign {next_level, unused_low_bit} = {level, 1'b1} + {step, tie_down_2};

    always @(posedge clk) begin
        level <= blank_2 ? 4'd0 : next_level;
        if (de_3) symbol <= {invert, q_m_3[8], q_m_3[7:0] ^ {8{invert}}};
        else symbol <= CONTROL_0 ^ {q_m_3[1], 9'd0} ^ {10{q_m_3[0]}};
    end
endmodule

`default_nettype wire
