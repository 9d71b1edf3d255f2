// Turns each lane's 10-bit symbols into WIDTH bits a shift clock, bit 0 first.
//
// clk_shift runs at 10 / WIDTH times clk_pixel, from the same source. Five shift clocks carry one word:
// a symbol, or two when WIDTH is 4. The clock lane takes the same path as the data, so all four keep
// in step. Hold `align` high for eight pixel clocks once both clocks are steady.
`default_nettype none

module tfpgen_serializer #(
    parameter       WIDTH  = 2,       // bits for each lane in a shift clock; 2 or 4
    parameter [3:0] INVERT = 4'b0000  // lanes whose pair is crossed on the board
) (
    input  wire               clk_pixel,
    input  wire               clk_shift,
    input  wire               align,    // asynchronous
    input  wire [29:0]        symbols,  // lanes 2, 1, 0, straight from clk_pixel registers
    output wire [4*WIDTH-1:0] bits      // lanes 3 (the clock), 2, 1, 0, each earliest in its bit 0
);
    localparam       WORD         = 5 * WIDTH;
    localparam [9:0] CLOCK_SYMBOL = 10'b00000_11111;

    generate if (WIDTH != 2 && WIDTH != 4) begin : g_check
        WIDTH_must_be_2_or_4 u_stop ();
    end endgenerate

    wire [39:0] lanes = {CLOCK_SYMBOL, symbols};

    reg  odd_pixel   = 1'b0;
    reg  word_toggle = 1'b0;
    wire word_ends   = WIDTH == 2 || odd_pixel;
    always @(posedge clk_pixel) begin
        odd_pixel <= !odd_pixel;
        if (word_ends) word_toggle <= !word_toggle;
    end

    wire load_next;
    tfpgen_word_phase u_phase (
        .clk_shift(clk_shift), .align(align), .word_toggle(word_toggle), .load_next(load_next)
    );

    genvar lane;
    generate for (lane = 0; lane < 4; lane = lane + 1) begin : g_lane
        wire [9:0]      symbol = lanes[10*lane +: 10] ^ {10{INVERT[lane]}};
        wire [WORD-1:0] word;

        if (WIDTH == 2) begin : g_one_symbol
            assign word = symbol;
        end else begin : g_two_symbols
            reg [9:0]  first = 10'd0;
            reg [19:0] pair  = 20'd0;
            always @(posedge clk_pixel) begin
                first <= symbol;
                if (word_ends) pair <= {symbol, first};
            end
            assign word = pair;
        end

        // Each lane keeps its own copy of the strobe, which can then sit beside its shifter.
        reg load = 1'b0;
        (* keep *) always @(posedge clk_shift) load <= load_next;

        // The top bits are not cleared as they leave: the next load comes before they would show.
        reg [WORD-1:0] shifter = {WORD{1'b0}};
        always @(posedge clk_shift) begin
            shifter <= {word[WORD-1 -: WIDTH],
                        load ? word[WORD-WIDTH-1:0] : shifter[WORD-1:WIDTH]};
        end
        assign bits[WIDTH*lane +: WIDTH] = shifter[WIDTH-1:0];
    end endgenerate
endmodule

`default_nettype wire
