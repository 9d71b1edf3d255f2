// One iCE40 pin of a bus, from its I/O register. With DDR it has `first` while the clock is high and
// `second` while it is low; without, `first` throughout. Both kinds have one latency.
`default_nettype none

module tfpgen_bus_pad #(
    parameter DDR = 0  // 0 or 1
) (
    input  wire clk,
    input  wire first,
    input  wire second,
    output wire pad
);
    // The cell takes D_OUT_1 on the falling edge. That path has half a cycle, so its register is kept
    // apart from any like it, and can sit beside the pad.
    wire late;
    generate if (DDR) begin : g_ddr
        reg held = 1'b0;
        (* keep *) always @(posedge clk) held <= second;
        assign late = held;
    end else begin : g_plain
        assign late = second;
    end endgenerate

    /* verilator lint_off PINMISSING */
    SB_IO #(.PIN_TYPE(DDR ? 6'b0100_01 : 6'b0101_01)) u_pad (
        .PACKAGE_PIN(pad), .OUTPUT_CLK(clk), .D_OUT_0(first), .D_OUT_1(late)
    );
    /* verilator lint_on PINMISSING */
endmodule

`default_nettype wire
