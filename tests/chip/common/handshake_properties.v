// The target of a handshake only ever takes a sample that has stood still for two of its clocks, so
// no skew between the bits can tear it: for any two clocks, which may stop. A simulation with no
// delays cannot show this.
`default_nettype none

// The linter has no formal time step.
`ifdef VERILATOR
`define STEP posedge source_clk
`else
`define STEP $global_clock
`endif

module handshake_properties (
    input  wire       source_clk,
    input  wire       source_clear,
    input  wire [1:0] in,
    input  wire       target_clk,
    output wire       cover_second_value
);
    /* verilator lint_off UNDRIVEN */
    wire [1:0] held;  // the prover connects it to the sample
    /* verilator lint_on UNDRIVEN */
    wire [1:0] out;

    tfpgen_handshake #(.WIDTH(2)) u_handshake (
        .source_clk(source_clk), .source_clear(source_clear), .in(in),
        .target_clk(target_clk), .target_clear(1'b0), .out(out)
    );

    reg [1:0] held_before = 2'd0, out_before = 2'd0;
    reg       target_clk_before = 1'b1;
    reg [1:0] edges_still = 2'd0;  // of the target's clock since the sample changed, up to 2

    always @(`STEP) begin
        {held_before, out_before, target_clk_before} <= {held, out, target_clk};
        if (held != held_before) edges_still <= 2'd0;
        else if (target_clk && !target_clk_before && edges_still < 2) edges_still <= edges_still + 2'd1;
    end

    always @* if (out != out_before) assert (out == held && held == held_before && edges_still == 2);

    assign cover_second_value = out_before == 2'b01 && out == 2'b10;
endmodule

`default_nettype wire
