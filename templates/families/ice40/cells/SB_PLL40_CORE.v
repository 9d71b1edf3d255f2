// Simulation model of the iCE40 PLL with its reference from the fabric.
// SB_PLL40_MODEL holds the behaviour.
`default_nettype none

module SB_PLL40_CORE #(
    /* verilator lint_off WIDTH */  // a string of any length
    parameter [8*16-1:0] FEEDBACK_PATH = "SIMPLE",
    parameter [8*16-1:0] DELAY_ADJUSTMENT_MODE_FEEDBACK = "FIXED",
    /* verilator lint_on WIDTH */
    parameter [8*16-1:0] DELAY_ADJUSTMENT_MODE_RELATIVE = "FIXED",
    parameter SHIFTREG_DIV_MODE = 1'b0,
    parameter FDA_FEEDBACK = 4'b0000,
    parameter FDA_RELATIVE = 4'b0000,
    parameter [8*16-1:0] PLLOUT_SELECT = "GENCLK",
    parameter DIVR = 4'b0000,
    parameter DIVF = 7'b0000000,
    parameter DIVQ = 3'b000,
    parameter FILTER_RANGE = 3'b000,
    parameter ENABLE_ICEGATE = 1'b0,
    parameter TEST_MODE = 1'b0,
    parameter EXTERNAL_DIVIDE_FACTOR = 1
) (
    input  wire REFERENCECLK,
    output wire PLLOUTCORE,
    output wire PLLOUTGLOBAL,
    input  wire EXTFEEDBACK,
    input  wire [7:0] DYNAMICDELAY,
    output wire LOCK,
    input  wire BYPASS,
    input  wire RESETB,
    input  wire LATCHINPUTVALUE,
    output wire SDO,
    input  wire SDI,
    input  wire SCLK
);
    SB_PLL40_MODEL #(
        .FEEDBACK_PATH(FEEDBACK_PATH),
        .DELAY_ADJUSTMENT_MODE_FEEDBACK(DELAY_ADJUSTMENT_MODE_FEEDBACK),
        .DELAY_ADJUSTMENT_MODE_RELATIVE(DELAY_ADJUSTMENT_MODE_RELATIVE),
        .FDA_FEEDBACK(FDA_FEEDBACK),
        .FDA_RELATIVE(FDA_RELATIVE),
        .DIVR(DIVR),
        .DIVF(DIVF),
        .DIVQ(DIVQ),
        .FILTER_RANGE(FILTER_RANGE),
        .EXTERNAL_DIVIDE_FACTOR(EXTERNAL_DIVIDE_FACTOR),
        .PLLOUT_SELECT(PLLOUT_SELECT),
        .SPECIAL_MODES(SHIFTREG_DIV_MODE != 0 ||
                       ENABLE_ICEGATE != 0 ||
                       TEST_MODE != 0)
    ) u_model (
        .reference_clock(REFERENCECLK),
        .external_feedback(EXTFEEDBACK),
        .dynamic_delay(DYNAMICDELAY[3:0]),
        .bypass(BYPASS),
        .reset_n(RESETB),
        .clock(PLLOUTCORE),
        .lock(LOCK)
    );

    assign PLLOUTGLOBAL = PLLOUTCORE;
    assign SDO = 1'b0;
    wire unused = &{1'b0, DYNAMICDELAY[7:4], LATCHINPUTVALUE, SDI, SCLK};
endmodule

`default_nettype wire
