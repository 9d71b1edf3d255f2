// Simulation model of the Gowin PLL, with internal feedback.
//
// CLKOUT is CLKIN * FBDIV / IDIV, and the VCO runs at ODIV times that. Each divider is a parameter or,
// if it is dynamic, a port; a change of one ends the lock. CLKOUTP follows CLKOUT by PSDA sixteenths of
// a period, and CLKOUTD and CLKOUTD3 divide either. There is no lock unless the phase detector runs at
// 3 to 400 MHz and the VCO at 400 to 1200; if DEVICE is a GW2A, at 3 to 500 and 500 to 1250. The duty
// cycle and fine delay settings have no effect; external feedback and the bypasses are not modelled.
//
// Under Verilator the checker's scheduler closes the loop through the sim_ variables. Elsewhere
// delays make the clocks.
`ifndef VERILATOR
`timescale 1ns / 1fs
`endif
`default_nettype none

module rPLL #(
    parameter [8*16-1:0] FCLKIN = "100.0",
    parameter [8*16-1:0] DEVICE = "GW1N-1",
    parameter IDIV_SEL = 0,
    parameter FBDIV_SEL = 0,
    parameter ODIV_SEL = 8,
    parameter DYN_SDIV_SEL = 2,
    parameter [8*8-1:0] DYN_IDIV_SEL = "false",
    parameter [8*8-1:0] DYN_FBDIV_SEL = "false",
    parameter [8*8-1:0] DYN_ODIV_SEL = "false",
    parameter [8*8-1:0] DYN_DA_EN = "false",
    parameter [8*4-1:0] PSDA_SEL = "0000",
    parameter [8*4-1:0] DUTYDA_SEL = "1000",
    parameter CLKOUT_FT_DIR = 1'b1,
    parameter CLKOUTP_FT_DIR = 1'b1,
    parameter CLKOUT_DLY_STEP = 0,
    parameter CLKOUTP_DLY_STEP = 0,
    parameter [8*8-1:0] CLKFB_SEL = "internal",
    parameter [8*8-1:0] CLKOUT_BYPASS = "false",
    parameter [8*8-1:0] CLKOUTP_BYPASS = "false",
    parameter [8*8-1:0] CLKOUTD_BYPASS = "false",
    parameter [8*8-1:0] CLKOUTD_SRC = "CLKOUT",
    parameter [8*8-1:0] CLKOUTD3_SRC = "CLKOUT"
) (
    input  wire CLKIN, CLKFB, RESET, RESET_P,
    input  wire [5:0] IDSEL, FBDSEL, ODSEL,
    input  wire [3:0] PSDA, DUTYDA, FDLY,
    output wire CLKOUT, CLKOUTP, CLKOUTD, CLKOUTD3, LOCK
);
    // The cell's parameters come at whatever width the design wrote them.
    /* verilator lint_off WIDTH */
    function is_gw2a(input [8*16-1:0] name);
        integer at;
        begin
            is_gw2a = 1'b0;
            for (at = 0; at <= 12; at = at + 1) if (name[8*at +: 32] == "GW2A") is_gw2a = 1'b1;
        end
    endfunction

    localparam integer TOP_DETECTOR = is_gw2a(DEVICE) ? 500 : 400;
    localparam integer LOWEST_VCO = is_gw2a(DEVICE) ? 500 : 400;
    localparam integer TOP_VCO = is_gw2a(DEVICE) ? 1250 : 1200;

    wire [31:0] input_divider = DYN_IDIV_SEL == "true" ? 64 - IDSEL : IDIV_SEL + 1;
    wire [31:0] feedback_divider = DYN_FBDIV_SEL == "true" ? 64 - FBDSEL : FBDIV_SEL + 1;
    wire [31:0] divider = DYN_ODIV_SEL == "true" ? 2 * (64 - ODSEL) : ODIV_SEL;
    wire [3:0] sixteenths =
        DYN_DA_EN == "true" ? PSDA : {PSDA_SEL[24], PSDA_SEL[16], PSDA_SEL[8], PSDA_SEL[0]};

    // Of the VCO, for each output: its periods in one of theirs, and the eighths by which it is late.
    wire [31:0] shift = sixteenths * divider / 2;
    wire [127:0] dividers = {32'd3 * divider, 32'd1 * DYN_SDIV_SEL * divider, divider, divider};
    wire [127:0] phases = {CLKOUTD3_SRC == "CLKOUTP" ? shift : 32'd0,
                           CLKOUTD_SRC == "CLKOUTP" ? shift : 32'd0, shift, 32'd0};

    generate
        if (IDIV_SEL < 0 || IDIV_SEL > 63 || FBDIV_SEL < 0 || FBDIV_SEL > 63) begin : g_check_dividers
            rPLL_needs_IDIV_SEL_and_FBDIV_SEL_0_to_63 u_stop ();
        end
        if (ODIV_SEL != 2 && ODIV_SEL != 4 && ODIV_SEL != 8 &&
            (ODIV_SEL % 16 != 0 || ODIV_SEL < 16 || ODIV_SEL > 128)) begin : g_check_output
            rPLL_needs_ODIV_SEL_2_4_8_or_a_multiple_of_16_up_to_128 u_stop ();
        end
        if (DYN_SDIV_SEL % 2 != 0 || DYN_SDIV_SEL < 2 || DYN_SDIV_SEL > 128) begin : g_check_slow
            rPLL_needs_an_even_DYN_SDIV_SEL_2_to_128 u_stop ();
        end
        if (CLKFB_SEL != "internal" || CLKOUT_BYPASS != "false" || CLKOUTP_BYPASS != "false" ||
            CLKOUTD_BYPASS != "false") begin : g_check_modes
            rPLL_model_has_no_external_feedback_or_bypass u_stop ();
        end
    endgenerate

    wire unused = &{1'b0, CLKFB, DUTYDA, FDLY, FCLKIN, DUTYDA_SEL, PSDA_SEL, CLKOUT_FT_DIR != 0,
                    CLKOUTP_FT_DIR != 0, CLKOUT_DLY_STEP != 0, CLKOUTP_DLY_STEP != 0};
    /* verilator lint_on WIDTH */

    wire reset = RESET || RESET_P;
    wire [3:0] clocks;
    assign {CLKOUTD3, CLKOUTD, CLKOUTP, CLKOUT} = clocks;

`ifdef VERILATOR
    wire [23:0] settings = {sixteenths, divider[7:0], feedback_divider[5:0], input_divider[5:0]};
    wire [31:0] sim_pll_inputs /*verilator public_flat_rd*/ = {settings, 5'd0, reset, 1'b0, CLKIN};
    reg  [31:0] sim_pll_outputs /*verilator public_flat_rw*/ = 0;
    wire [31:0] sim_input_divider /*verilator public_flat_rd*/ = input_divider;
    wire [31:0] sim_feedback_divider /*verilator public_flat_rd*/ = feedback_divider * divider;
    wire [31:0] sim_divider0 /*verilator public_flat_rd*/ = dividers[31:0];
    wire [31:0] sim_divider1 /*verilator public_flat_rd*/ = dividers[63:32];
    wire [31:0] sim_divider2 /*verilator public_flat_rd*/ = dividers[95:64];
    wire [31:0] sim_divider3 /*verilator public_flat_rd*/ = dividers[127:96];
    wire [31:0] sim_phase0 /*verilator public_flat_rd*/ = phases[31:0];
    wire [31:0] sim_phase1 /*verilator public_flat_rd*/ = phases[63:32];
    wire [31:0] sim_phase2 /*verilator public_flat_rd*/ = phases[95:64];
    wire [31:0] sim_phase3 /*verilator public_flat_rd*/ = phases[127:96];
    wire [31:0] sim_detector_mhz /*verilator public_flat_rd*/ = {TOP_DETECTOR[15:0], 16'd3};
    wire [31:0] sim_vco_mhz /*verilator public_flat_rd*/ = {TOP_VCO[15:0], LOWEST_VCO[15:0]};
    assign {LOCK, clocks} = sim_pll_outputs[4:0];
`else
    real last_edge = 0.0, period = 0.0, vco_period = 0.0;
    integer steady = 0;
    reg stopped = 1'b0;

    always @(posedge CLKIN) begin
        steady = ($realtime - last_edge - period) ** 2 < (period / 100) ** 2 ? steady + 1 : 0;
        period = $realtime - last_edge;
        last_edge = $realtime;
        vco_period = period * input_divider / (feedback_divider * divider);
        stopped = 1'b0;
    end
    always @(reset, input_divider, feedback_divider, divider, shift) steady = 0;
    always @(clocks) stopped = $realtime - last_edge > 3 * period;

    wire can_run = !reset && steady >= 2 && !stopped && period * input_divider <= 333.334 &&
                   period * input_divider * TOP_DETECTOR >= 999.9 &&
                   vco_period * LOWEST_VCO <= 1000.1 && vco_period * TOP_VCO >= 999.9;
    assign LOCK = can_run && steady >= 32;

    genvar i;
    generate
        for (i = 0; i < 4; i = i + 1) begin : g_output
            reg level = 1'b0;
            assign clocks[i] = level && can_run;
            real next_edge;
            always begin
                wait (can_run);
                next_edge = last_edge + period + vco_period * phases[32*i +: 32] / 8;
                while (can_run) begin
                    #(next_edge - $realtime) level = !level;
                    next_edge = next_edge + vco_period * dividers[32*i +: 32] / 2;
                end
                level = 1'b0;
            end
        end
    endgenerate
`endif
endmodule

`default_nettype wire
`ifndef VERILATOR
`resetall
`endif
