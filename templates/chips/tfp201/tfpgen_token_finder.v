// Finds where symbols start in a lane's raw words, from eight control tokens in a row.
//
// A token's first nine bits are two equal ones and then seven transitions. Pixels are coded with so
// few transitions that they cannot show this twice running at any offset, so all ten offsets are
// watched all the time, and a wrong bit cannot move the result.
`default_nettype none

module tfpgen_token_finder (
    input  wire        clk,
    input  wire        restart,         // forget the tokens counted so far
    input  wire [9:0]  word,            // the earliest bit in bit 0
    output wire [18:0] window,          // two words, from the one of two clocks ago
    output reg  [9:0]  offset = 10'd0,  // one-hot: where in `window` a symbol starts
    output reg         found  = 1'b0,   // eight or more tokens have just passed
    output reg         moved  = 1'b0    // with `found`: at a new offset
);
    localparam [7:0] TOKEN_TRANSITIONS = 8'b11111110;

    reg [9:0] newer = 10'd0, older = 10'd0;
    always @(posedge clk) {newer, older} <= {word, newer};
    assign window = {newer[8:0], older};

    wire [16:0] transitions = window[17:1] ^ window[16:0];

    reg [9:0] once = 10'd0, earlier = 10'd0, twice = 10'd0, candidate = 10'd0;
    reg       repeated = 1'b0;
    reg [2:0] repeats  = 3'd0;

    wire eighth = repeated && repeats == 3'd6 && !restart;

    integer i;
    always @(posedge clk) begin
        for (i = 0; i < 10; i = i + 1) once[i] <= transitions[i +: 8] == TOKEN_TRANSITIONS;
        earlier   <= once;
        twice     <= once & earlier;
        candidate <= twice;
        repeated  <= |twice;

        if (!repeated || restart) repeats <= 3'd0;
        else if (!eighth) repeats <= repeats + 3'd1;

        found <= eighth;
        moved <= eighth && !(|(candidate & offset));
        if (eighth) offset <= candidate;
    end
endmodule

`default_nettype wire
