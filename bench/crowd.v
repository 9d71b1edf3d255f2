// A picture source that only takes up room: a long pipeline of BLOCKS stages, each of which mixes the
// word before it with a bit from far away.
`default_nettype none

module crowd #(
    parameter BLOCKS = 8  // each takes 16 LUTs and 16 flip-flops
) (
    input  wire        clk,
    input  wire [10:0] x,
    input  wire [10:0] y,
    output wire [7:0]  r,
    output wire [7:0]  g,
    output wire [7:0]  b
);
    wire [15:0] words [0:BLOCKS];
    assign words[0] = {y[4:0], x} ^ {10'd0, y[10:5]};

    genvar block;
    generate for (block = 0; block < BLOCKS; block = block + 1) begin : g_block
        crowd_stage u_stage (
            .clk(clk), .near(words[block]), .far(words[(7 * block + BLOCKS / 3) % BLOCKS][block % 16]),
            .word(words[block + 1])
        );
    end endgenerate

    assign {r, g, b} = {words[BLOCKS], words[BLOCKS - 1][7:0]};
endmodule

// Yosys then maps it once. nextpnr still places each cell on its own.
/* verilator lint_off DECLFILENAME */
(* keep_hierarchy *)
module crowd_stage (
    input  wire        clk,
    input  wire [15:0] near,
    input  wire        far,
    output reg  [15:0] word = 16'd0
);
    always @(posedge clk) word <= near ^ {near[14:0], far} & ~word;
endmodule

`default_nettype wire
