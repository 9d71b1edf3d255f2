// Simulation model of the Gowin fast clock divider, by 2, 4, 5 or 8. CLKOUT is low in reset, and rises
// at the second rising edge of HCLKIN after it. Divided by 5, it is high for three periods and low for
// two. CALIB is not modelled.
`default_nettype none

module CLKDIV #(
    parameter [8*8-1:0] DIV_MODE = "2",
    parameter [8*8-1:0] GSREN = "false"
) (
    input  wire HCLKIN,
    input  wire RESETN,
    input  wire CALIB,
    output wire CLKOUT
);
    localparam [3:0] RATIO =
        DIV_MODE == "2" ? 2 : DIV_MODE == "4" ? 4 : DIV_MODE == "5" ? 5 : DIV_MODE == "8" ? 8 : 0;

    reg [3:0] count = 4'd0;
    reg divided = 1'b0;
    wire unused = &{1'b0, CALIB, GSREN};

    always @(posedge HCLKIN or negedge RESETN)
        if (!RESETN) begin
            {count, divided} <= 5'd0;
        end else begin
            count <= count == RATIO - 4'd1 ? 4'd0 : count + 4'd1;
            divided <= count != 4'd0 && count <= (RATIO + 4'd1) / 4'd2;
        end

    assign CLKOUT = divided;

    generate
        if (RATIO == 0) begin : g_check
            CLKDIV_model_needs_DIV_MODE_2_4_5_or_8 u_stop ();
        end
    endgenerate
endmodule

`default_nettype wire
