// For techmap. Yosys 0.23 leaves BI out of the X output of a Gowin adder, so a comparison such as
// a <= b is wrong where a equals b. This takes X from logic.
(* techmap_celltype = "$alu" *)
module alu_with_own_x #(
    parameter A_SIGNED = 0, B_SIGNED = 0, A_WIDTH = 1, B_WIDTH = 1, Y_WIDTH = 1  // as in $alu
) (
    // A negation has an A of no bits, which would be two without this attribute.
    (* force_downto *) input wire [A_WIDTH-1:0] A,
    (* force_downto *) input wire [B_WIDTH-1:0] B,
    input  wire               CI, BI,
    output wire [Y_WIDTH-1:0] X, Y, CO
);
    wire [Y_WIDTH-1:0] differs;
    assign X = differs ^ {Y_WIDTH{BI}};

    \$xor #(
        .A_SIGNED(A_SIGNED), .B_SIGNED(B_SIGNED), .A_WIDTH(A_WIDTH), .B_WIDTH(B_WIDTH), .Y_WIDTH(Y_WIDTH)
    ) u_differs (.A(A), .B(B), .Y(differs));

    wire [Y_WIDTH-1:0] unused_x;
    \$alu #(
        .A_SIGNED(A_SIGNED), .B_SIGNED(B_SIGNED), .A_WIDTH(A_WIDTH), .B_WIDTH(B_WIDTH), .Y_WIDTH(Y_WIDTH)
    ) _TECHMAP_REPLACE_ (.A(A), .B(B), .CI(CI), .BI(BI), .X(unused_x), .Y(Y), .CO(CO));
endmodule
