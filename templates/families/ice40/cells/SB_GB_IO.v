// Simulation model of the iCE40 I/O cell whose pad also drives a global buffer.
`default_nettype none

module SB_GB_IO #(
    parameter [5:0] PIN_TYPE = 6'b000000,
    parameter [0:0] PULLUP = 1'b0,
    parameter [0:0] NEG_TRIGGER = 1'b0,
    parameter [8*16-1:0] IO_STANDARD = "SB_LVCMOS"
) (
    inout  wire PACKAGE_PIN,
    output wire GLOBAL_BUFFER_OUTPUT,
    input  wire LATCH_INPUT_VALUE,
`ifdef VERILATOR
    input  tri1 CLOCK_ENABLE,
`else
    input  wire CLOCK_ENABLE,
`endif
    input  wire INPUT_CLK,
    input  wire OUTPUT_CLK,
    input  wire OUTPUT_ENABLE,
    input  wire D_OUT_0,
    input  wire D_OUT_1,
    output wire D_IN_0,
    output wire D_IN_1
);
    assign GLOBAL_BUFFER_OUTPUT = PACKAGE_PIN;

    SB_IO #(
        .PIN_TYPE(PIN_TYPE),
        .PULLUP(PULLUP),
        .NEG_TRIGGER(NEG_TRIGGER),
        .IO_STANDARD(IO_STANDARD)
    ) u_io (
        .PACKAGE_PIN(PACKAGE_PIN),
        .LATCH_INPUT_VALUE(LATCH_INPUT_VALUE),
        .CLOCK_ENABLE(CLOCK_ENABLE !== 1'b0),  // passed straight on, it would be stuck high
        .INPUT_CLK(INPUT_CLK),
        .OUTPUT_CLK(OUTPUT_CLK),
        .OUTPUT_ENABLE(OUTPUT_ENABLE),
        .D_OUT_0(D_OUT_0),
        .D_OUT_1(D_OUT_1),
        .D_IN_0(D_IN_0),
        .D_IN_1(D_IN_1)
    );
endmodule

`default_nettype wire
