// Three lanes of raw words to one stream of pixels, five clocks after the edge that took the first
// bit of the latest lane. The stream is 0 until `locked`, which rises in blanking.
`default_nettype none

module tfpgen_link (
    input  wire        clk,
    input  wire        reset,
    input  wire [29:0] words,            // lanes 2, 1, 0
    output reg         locked = 1'b0,
    output reg         de     = 1'b0,
    output wire [4:0]  control,          // CTL[3:1], VSYNC, HSYNC
    output reg  [23:0] rgb    = 24'd0,
    output wire        ctl0,
    output reg         inverted = 1'b0   // bit 9 of the symbol that gave the blue byte
);
    wire [2:0]  moved, early_tokens, tokens, low_bits, high_bits;
    wire [5:0]  delays;
    wire [23:0] bytes;

    genvar lane;
    generate for (lane = 0; lane < 3; lane = lane + 1) begin : g_lane
        tfpgen_lane u_lane (
            .clk(clk), .word(words[10*lane +: 10]), .moved(moved[lane]),
            .early_token(early_tokens[lane]), .delay(delays[2*lane +: 2]), .token(tokens[lane]),
            .ctrl({high_bits[lane], low_bits[lane]}), .data(bytes[8*lane +: 8])
        );
    end endgenerate

    reg  forget = 1'b0;
    wire aligned;
    tfpgen_lane_aligner u_aligner (
        .clk(clk), .forget(forget), .tokens(early_tokens), .aligned(aligned), .delays(delays)
    );

    // Noise or a dead lane makes the lanes disagree, and brings no blanking to clear the count.
    reg [3:0] all_blank = 4'd0;
    reg       disputed  = 1'b0;
    reg [4:0] disputes  = 5'd0;
    always @(posedge clk) begin
        all_blank <= {all_blank[2:0], &tokens};
        disputed  <= |tokens && !(&tokens);
        disputes  <= &all_blank || !aligned ? 5'd0 : disputes + {4'd0, disputed};
        forget    <= reset || |moved || disputes[4];
    end

    wire blank   = tokens[0] && tokens[1] || tokens[0] && tokens[2] || tokens[1] && tokens[2];
    wire passing = aligned && !forget && (locked || blank);

    // Nothing corrects a token's last bit, so a level that it gives is held through the active line
    // only if it was seen twice.
    reg [2:0] low = 3'd0, high = 3'd0, high_before = 3'd0, high_trusted = 3'd0;

    always @(posedge clk) begin
        if (blank) begin
            high_before  <= high_bits;
            high_trusted <= high_bits & high_before | high_trusted & (high_bits | high_before);
        end
        locked <= passing && !reset;
        de     <= passing && !blank;
        // Gates, since Yosys would make a choice into a reset or an enable, whose routes are slow.
        rgb    <= {24{passing && !blank}} & bytes;
        low    <= {3{passing}} & (blank ? low_bits : low);
        high   <= {3{passing}} & (blank ? high_bits : high_trusted);
    end

    always @(posedge clk) inverted <= high_bits[0] == low_bits[0];

    assign control = {high[2], low[2], high[1], high[0], low[0]};
    assign ctl0    = low[1];
endmodule

`default_nettype wire
