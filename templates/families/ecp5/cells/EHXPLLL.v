// Simulation model of the ECP5 PLL.
//
// The loop makes CLKFB / CLKFB_DIV follow CLKI / CLKI_DIV in rate and phase. Each output is the VCO
// over its divider, late by CPHASE + 1 cycles of the VCO and FPHASE eighths of one. There is no lock
// unless the phase detector runs at 3.125 to 400 MHz and the VCO at 400 to 800 MHz. Lattice rates the
// detector from 10 MHz, but ecppll goes down to 3.125, and public designs light screens at 5. RST
// needs PLLRST_ENA. An output that is not ENABLED is low. The lock detector's settings are analog and
// have no effect; dynamic phase, standby, trim and the divider bypass are not modelled.
//
// Under Verilator the checker's scheduler closes the loop through the sim_ variables. Elsewhere
// delays make the clocks. Either way, the loop's divider is that of the clock that comes back.
`ifndef VERILATOR
`timescale 1ns / 1fs
`endif
`default_nettype none

module EHXPLLL #(
    parameter CLKI_DIV = 1,
    parameter CLKFB_DIV = 1,
    parameter CLKOP_DIV = 8,
    parameter CLKOS_DIV = 8,
    parameter CLKOS2_DIV = 8,
    parameter CLKOS3_DIV = 8,
    parameter [8*16-1:0] CLKOP_ENABLE = "ENABLED",
    parameter [8*16-1:0] CLKOS_ENABLE = "DISABLED",
    parameter [8*16-1:0] CLKOS2_ENABLE = "DISABLED",
    parameter [8*16-1:0] CLKOS3_ENABLE = "DISABLED",
    parameter CLKOP_CPHASE = 0,
    parameter CLKOS_CPHASE = 0,
    parameter CLKOS2_CPHASE = 0,
    parameter CLKOS3_CPHASE = 0,
    parameter CLKOP_FPHASE = 0,
    parameter CLKOS_FPHASE = 0,
    parameter CLKOS2_FPHASE = 0,
    parameter CLKOS3_FPHASE = 0,
    parameter [8*16-1:0] FEEDBK_PATH = "CLKOP",
    parameter [8*16-1:0] CLKOP_TRIM_POL = "RISING",
    parameter CLKOP_TRIM_DELAY = 0,
    parameter [8*16-1:0] CLKOS_TRIM_POL = "RISING",
    parameter CLKOS_TRIM_DELAY = 0,
    parameter [8*16-1:0] OUTDIVIDER_MUXA = "DIVA",
    parameter [8*16-1:0] OUTDIVIDER_MUXB = "DIVB",
    parameter [8*16-1:0] OUTDIVIDER_MUXC = "DIVC",
    parameter [8*16-1:0] OUTDIVIDER_MUXD = "DIVD",
    parameter PLL_LOCK_MODE = 0,
    parameter PLL_LOCK_DELAY = 200,
    parameter [8*16-1:0] STDBY_ENABLE = "DISABLED",
    parameter [8*16-1:0] REFIN_RESET = "DISABLED",
    parameter [8*16-1:0] SYNC_ENABLE = "DISABLED",
    parameter [8*16-1:0] INT_LOCK_STICKY = "ENABLED",
    parameter [8*16-1:0] DPHASE_SOURCE = "DISABLED",
    parameter [8*16-1:0] PLLRST_ENA = "DISABLED",
    parameter [8*16-1:0] INTFB_WAKE = "DISABLED"
) (
    input  wire CLKI,
    input  wire CLKFB,
    input  wire PHASESEL1,
    input  wire PHASESEL0,
    input  wire PHASEDIR,
    input  wire PHASESTEP,
    input  wire PHASELOADREG,
    input  wire STDBY,
    input  wire PLLWAKESYNC,
    input  wire RST,
    input  wire ENCLKOP,
    input  wire ENCLKOS,
    input  wire ENCLKOS2,
    input  wire ENCLKOS3,
    output wire CLKOP,
    output wire CLKOS,
    output wire CLKOS2,
    output wire CLKOS3,
    output wire LOCK,
    output wire INTLOCK,
    output wire REFCLK,
    output wire CLKINTFB
);
    // The cell's parameters come at whatever width the design wrote them.
    /* verilator lint_off WIDTH */
    localparam integer FED_BACK =
        FEEDBK_PATH == "CLKOP" || FEEDBK_PATH == "INT_OP" ? 0 :
        FEEDBK_PATH == "CLKOS" || FEEDBK_PATH == "INT_OS" ? 1 :
        FEEDBK_PATH == "CLKOS2" || FEEDBK_PATH == "INT_OS2" ? 2 :
        FEEDBK_PATH == "CLKOS3" || FEEDBK_PATH == "INT_OS3" ? 3 : -1;
    localparam INTERNAL = FEEDBK_PATH == "INT_OP" || FEEDBK_PATH == "INT_OS" ||
                          FEEDBK_PATH == "INT_OS2" || FEEDBK_PATH == "INT_OS3";
    localparam integer INPUT_DIVIDER = CLKI_DIV;
    localparam integer FEEDBACK_DIVIDER = CLKFB_DIV;

    function integer of_output(input integer n, input integer p, input integer s, input integer s2,
                               input integer s3);
        of_output = n == 0 ? p : n == 1 ? s : n == 2 ? s2 : s3;
    endfunction

    function integer setting(input integer n);
        setting = of_output(n, CLKOP_DIV, CLKOS_DIV, CLKOS2_DIV, CLKOS3_DIV);
    endfunction

    // 0 for an output that is off. nextpnr packs a setting of 0 as 128.
    function integer divider(input integer n);
        divider = (setting(n) == 0 ? 128 : setting(n)) *
                  of_output(n, CLKOP_ENABLE == "ENABLED", CLKOS_ENABLE == "ENABLED",
                            CLKOS2_ENABLE == "ENABLED", CLKOS3_ENABLE == "ENABLED");
    endfunction

    function integer coarse(input integer n);
        coarse = of_output(n, CLKOP_CPHASE, CLKOS_CPHASE, CLKOS2_CPHASE, CLKOS3_CPHASE);
    endfunction

    function integer fine(input integer n);
        fine = of_output(n, CLKOP_FPHASE, CLKOS_FPHASE, CLKOS2_FPHASE, CLKOS3_FPHASE);
    endfunction

    function integer eighths(input integer n);
        eighths = 8 * (coarse(n) + 1) + fine(n);
    endfunction

    function is_switch(input [8*16-1:0] text);
        is_switch = text == "ENABLED" || text == "DISABLED";
    endfunction

    genvar i;
    generate
        for (i = 0; i < 4; i = i + 1) begin : g_check_outputs
            if (setting(i) < 0 || divider(i) > 128 ||
                coarse(i) < 0 || coarse(i) > 127 || fine(i) < 0 || fine(i) > 7) begin : g_range
                EHXPLLL_output_divider_or_phase_is_out_of_range u_stop ();
            end
        end
        if (INPUT_DIVIDER < 1 || INPUT_DIVIDER > 128 || FEEDBACK_DIVIDER < 1 || FEEDBACK_DIVIDER > 80)
        begin : g_check_dividers
            EHXPLLL_needs_CLKI_DIV_1_to_128_and_CLKFB_DIV_1_to_80 u_stop ();
        end
        if (FED_BACK < 0 || divider(FED_BACK) == 0) begin : g_check_path
            EHXPLLL_model_needs_FEEDBK_PATH_from_an_enabled_output u_stop ();
        end
        if (!(is_switch(CLKOP_ENABLE) && is_switch(CLKOS_ENABLE) && is_switch(CLKOS2_ENABLE) &&
              is_switch(CLKOS3_ENABLE) && is_switch(PLLRST_ENA) && is_switch(INT_LOCK_STICKY)))
        begin : g_check_switches
            EHXPLLL_switch_is_neither_ENABLED_nor_DISABLED u_stop ();
        end
        if (OUTDIVIDER_MUXA != "DIVA" || OUTDIVIDER_MUXB != "DIVB" || OUTDIVIDER_MUXC != "DIVC" ||
            OUTDIVIDER_MUXD != "DIVD" || CLKOP_TRIM_DELAY != 0 || CLKOS_TRIM_DELAY != 0)
        begin : g_check_bypass
            EHXPLLL_model_has_no_divider_bypass_or_trim u_stop ();
        end
        if (STDBY_ENABLE != "DISABLED" || REFIN_RESET != "DISABLED" || SYNC_ENABLE != "DISABLED" ||
            DPHASE_SOURCE != "DISABLED" || INTFB_WAKE != "DISABLED") begin : g_check_modes
            EHXPLLL_model_has_no_standby_sync_or_dynamic_phase u_stop ();
        end
    endgenerate

    wire unused = &{1'b0, PHASESEL1, PHASESEL0, PHASEDIR, PHASESTEP, PHASELOADREG, STDBY, PLLWAKESYNC,
                    ENCLKOP, ENCLKOS, ENCLKOS2, ENCLKOS3, CLKOP_TRIM_POL, CLKOS_TRIM_POL,
                    PLL_LOCK_MODE != 0, PLL_LOCK_DELAY != 0};
    /* verilator lint_on WIDTH */

    wire reset = PLLRST_ENA == "ENABLED" && RST;
    wire [3:0] clocks;
    assign {CLKOS3, CLKOS2, CLKOS, CLKOP} = clocks;
    assign CLKINTFB = INTERNAL && clocks[FED_BACK[1:0]];
    assign INTLOCK = LOCK;
    assign REFCLK = CLKI;

    wire feedback = INTERNAL ? CLKINTFB : CLKFB;

`ifdef VERILATOR
    wire [31:0] sim_pll_inputs /*verilator public_flat_rd*/ = {29'd0, reset, feedback, CLKI};
    reg  [31:0] sim_pll_outputs /*verilator public_flat_rw*/ = 0;
    wire [31:0] sim_input_divider /*verilator public_flat_rd*/ = INPUT_DIVIDER;
    wire [31:0] sim_feedback_divider /*verilator public_flat_rd*/ = FEEDBACK_DIVIDER;
    wire [31:0] sim_loop_divider /*verilator public_flat_rd*/ = divider(FED_BACK);
    wire [31:0] sim_divider0 /*verilator public_flat_rd*/ = divider(0);
    wire [31:0] sim_divider1 /*verilator public_flat_rd*/ = divider(1);
    wire [31:0] sim_divider2 /*verilator public_flat_rd*/ = divider(2);
    wire [31:0] sim_divider3 /*verilator public_flat_rd*/ = divider(3);
    wire [31:0] sim_phase0 /*verilator public_flat_rd*/ = eighths(0);
    wire [31:0] sim_phase1 /*verilator public_flat_rd*/ = eighths(1);
    wire [31:0] sim_phase2 /*verilator public_flat_rd*/ = eighths(2);
    wire [31:0] sim_phase3 /*verilator public_flat_rd*/ = eighths(3);
    wire [31:0] sim_detector_mhz /*verilator public_flat_rd*/ = {16'd400, 16'd10};
    wire [31:0] sim_slowest_detector_khz /*verilator public_flat_rd*/ = 3125;
    wire [31:0] sim_vco_mhz /*verilator public_flat_rd*/ = {16'd800, 16'd400};
    assign {LOCK, clocks} = sim_pll_outputs[4:0];
`else
    real last_edge = 0.0, period = 0.0, vco_period = 0.0, last_feedback = 0.0;
    integer steady = 0, loop_divider = divider(FED_BACK), seen_divider;
    reg stopped = 1'b0, has_seen_loop = 1'b0;

    always @(posedge CLKI) begin
        steady = ($realtime - last_edge - period) ** 2 < (period / 100) ** 2 ? steady + 1 : 0;
        period = $realtime - last_edge;
        last_edge = $realtime;
        vco_period = period * INPUT_DIVIDER / (FEEDBACK_DIVIDER * loop_divider);
        stopped = 1'b0;
    end
    always @(posedge reset) {steady, has_seen_loop} = 0;
    always @(clocks) stopped = $realtime - last_edge > 3 * period;

    wire in_range = period * INPUT_DIVIDER <= 320.001 && period * INPUT_DIVIDER >= 2.499 &&
                    vco_period <= 2.501 && vco_period >= 1.249;
    wire can_run = !reset && steady >= 2 && (in_range || !has_seen_loop) && !stopped;
    assign LOCK = can_run && in_range && steady >= 32;

    always @(negedge can_run) last_feedback = 0.0;
    always @(posedge feedback) begin
        seen_divider = $rtoi(($realtime - last_feedback) / vco_period + 0.5);
        if (last_feedback != 0.0 && !has_seen_loop) begin
            has_seen_loop = 1'b1;
            if (seen_divider != loop_divider) steady = 0;
            loop_divider = seen_divider;
        end
        last_feedback = $realtime;
    end

    generate
        for (i = 0; i < 4; i = i + 1) begin : g_output
            reg level = 1'b0;
            assign clocks[i] = level && can_run;
            // The eighths by which this output follows the fed-back one, within its own period.
            localparam integer CYCLE = divider(i) == 0 ? 1 : 8 * divider(i);
            localparam integer LATE = (eighths(i) - eighths(FED_BACK) + 1032 * CYCLE) % CYCLE;
            real next_edge;
            initial
                while (divider(i) != 0) begin
                    wait (can_run);
                    next_edge = last_edge + period + vco_period * LATE / 8;
                    while (can_run) begin
                        #(next_edge - $realtime) level = !level;
                        next_edge = next_edge + vco_period * divider(i) / 2;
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
