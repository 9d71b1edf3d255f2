// For techmap. nextpnr has delays for LUT4 alone, and drops every path through a smaller table.
(* techmap_celltype = "LUT1 LUT2 LUT3" *)
module smaller_table #(
    parameter INIT = 0,                // 2, 4 or 8 bits
    parameter _TECHMAP_CELLTYPE_ = ""  // set by techmap
) (
    input  wire I0, I1, I2,
    output wire F
);
    // The last inputs are the quickest.
    generate if (_TECHMAP_CELLTYPE_ == "LUT1") begin : g_one
        LUT4 #(.INIT({{8{INIT[1]}}, {8{INIT[0]}}}))
            _TECHMAP_REPLACE_ (.I0(1'b0), .I1(1'b0), .I2(1'b0), .I3(I0), .F(F));
    end else if (_TECHMAP_CELLTYPE_ == "LUT2") begin : g_two
        LUT4 #(.INIT({{4{INIT[3]}}, {4{INIT[2]}}, {4{INIT[1]}}, {4{INIT[0]}}}))
            _TECHMAP_REPLACE_ (.I0(1'b0), .I1(1'b0), .I2(I0), .I3(I1), .F(F));
    end else begin : g_three
        LUT4 #(.INIT({{2{INIT[7]}}, {2{INIT[6]}}, {2{INIT[5]}}, {2{INIT[4]}},
                      {2{INIT[3]}}, {2{INIT[2]}}, {2{INIT[1]}}, {2{INIT[0]}}}))
            _TECHMAP_REPLACE_ (.I0(1'b0), .I1(I0), .I2(I1), .I3(I2), .F(F));
    end endgenerate
endmodule
