// For Yosys's techmap: each family's LUT as one table, which compiles faster than a tree of choices.
module SB_LUT4 #(
    parameter [15:0] LUT_INIT = 0
) (
    input  wire I0, I1, I2, I3,
    output wire O
);
  \$lut #(.WIDTH(4), .LUT(LUT_INIT)) _TECHMAP_REPLACE_ (.A({I3, I2, I1, I0}), .Y(O));
endmodule

module LUT4 #(
    parameter [15:0] INIT = 0
) (
    input  wire A, B, C, D,
    output wire Z
);
  \$lut #(.WIDTH(4), .LUT(INIT)) _TECHMAP_REPLACE_ (.A({D, C, B, A}), .Y(Z));
endmodule
