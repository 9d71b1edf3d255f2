// Rebuilds {Cr, Y, Cb} for every clock of a 4:2:2 stream, one clock later. The two pixels of a group
// share its chroma. A group starts where `de` rises, and its bytes are chroma, Y, chroma, Y.
`default_nettype none

module tfpgen_chroma (
    input  wire        clk,
    input  wire        both_edges,  // else one byte a clock, and each pixel lasts two clocks
    input  wire        cr_first,
    input  wire        de,
    input  wire [ 7:0] rise,
    input  wire [ 7:0] fall,
    input  wire [ 7:0] next,        // `rise` of the next clock
    input  wire [ 7:0] after_next,  // and of the one after that
    output wire [23:0] pixel
);

    reg [1:0] phase = 2'd0;
    reg [7:0] cr = 8'd0, y = 8'd0, cb = 8'd0;

    wire [7:0] other = both_edges ? next : after_next;

    always @(posedge clk) begin
        phase <= de ? {phase[1] != phase[0] && !both_edges, !phase[0]} : 2'd0;
        if (phase == 2'd0) {cr, cb} <= cr_first ? {rise, other} : {other, rise};
        if (both_edges) y <= fall;
        else if (!phase[0]) y <= next;
    end

    assign pixel = {cr, y, cb};

endmodule

`default_nettype wire
