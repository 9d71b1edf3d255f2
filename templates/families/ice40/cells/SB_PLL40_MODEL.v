// What the models of the SB_PLL40 cells share; not a cell of the device.
//
// SIMPLE feedback is taken from the VCO: output = reference (DIVF + 1) / ((DIVR + 1) 2^DIVQ), at an
// unspecified phase. DELAY and EXTERNAL feedback pass through the fine delay, (n + 1) x 150 ps, so
// the fed-back clock leads the reference by that much. There is no lock unless the phase detector
// runs at 10 to 133 MHz and the VCO at 533 to 1066 MHz. FILTER_RANGE is analog and has no effect.
//
// Under Verilator the checker's scheduler closes the loop through the sim_ variables. Elsewhere
// delays make the clock, and EXTERNAL_DIVIDE_FACTOR stands for the external feedback path.
`ifndef VERILATOR
`timescale 1ns / 1fs
`endif
`default_nettype none

module SB_PLL40_MODEL #(
    parameter [8*16-1:0] FEEDBACK_PATH = "SIMPLE",
    parameter [8*16-1:0] DELAY_ADJUSTMENT_MODE_FEEDBACK = "FIXED",
    parameter [8*16-1:0] DELAY_ADJUSTMENT_MODE_RELATIVE = "FIXED",
    parameter [8*16-1:0] PLLOUT_SELECT = "GENCLK",
    parameter FDA_FEEDBACK = 0,
    parameter FDA_RELATIVE = 0,
    parameter DIVR = 0,
    parameter DIVF = 0,
    parameter DIVQ = 1,
    parameter FILTER_RANGE = 0,
    parameter EXTERNAL_DIVIDE_FACTOR = 1,
    parameter SPECIAL_MODES = 0  // the shift register, ICEGATE or test mode is asked for
) (
    input  wire       reference_clock,
    input  wire       external_feedback,
    input  wire [3:0] dynamic_delay,
    input  wire       bypass,
    input  wire       reset_n,
    output wire       clock,
    output wire       lock
);
    // The cell's parameters come at whatever width the design wrote them.
    /* verilator lint_off WIDTH */
    localparam SIMPLE = FEEDBACK_PATH == "SIMPLE";
    localparam EXTERNAL = FEEDBACK_PATH == "EXTERNAL";
    localparam DYNAMIC = DELAY_ADJUSTMENT_MODE_FEEDBACK == "DYNAMIC";
    localparam integer INPUT_DIVIDER = DIVR + 1;
    localparam integer FEEDBACK_DIVIDER = DIVF + 1;
    localparam integer OUTPUT_DIVIDER = 1 << DIVQ;
    localparam integer LOOP_DIVIDER =
        SIMPLE ? 1 : OUTPUT_DIVIDER * (EXTERNAL ? EXTERNAL_DIVIDE_FACTOR : 1);
    wire [31:0] delay_ps = SIMPLE ? 0 : 150 * ((DYNAMIC ? dynamic_delay : FDA_FEEDBACK) + 1);

    generate
        if (!SIMPLE && !EXTERNAL && FEEDBACK_PATH != "DELAY") begin : g_check_path
            SB_PLL40_model_needs_FEEDBACK_PATH_SIMPLE_DELAY_or_EXTERNAL u_stop ();
        end
        if (!DYNAMIC && DELAY_ADJUSTMENT_MODE_FEEDBACK != "FIXED") begin : g_check_delay
            SB_PLL40_needs_DELAY_ADJUSTMENT_MODE_FEEDBACK_FIXED_or_DYNAMIC u_stop ();
        end
        if (SIMPLE && (DYNAMIC || FDA_FEEDBACK != 0)) begin : g_check_simple
            SB_PLL40_has_no_fine_delay_with_SIMPLE_feedback u_stop ();
        end
        if (DELAY_ADJUSTMENT_MODE_RELATIVE != "FIXED" || FDA_RELATIVE != 0) begin : g_check_relative
            SB_PLL40_model_has_no_relative_delay u_stop ();
        end
        if (PLLOUT_SELECT != "GENCLK" || SPECIAL_MODES) begin : g_check_output
            SB_PLL40_model_needs_GENCLK_without_shift_register_ICEGATE_or_test_mode u_stop ();
        end
        if (INPUT_DIVIDER > 16 || FEEDBACK_DIVIDER > (SIMPLE ? 128 : 64) || DIVQ + 0 > 6 ||
            FILTER_RANGE + 0 > 7 || FDA_FEEDBACK + 0 > 15) begin : g_check_range
            SB_PLL40_divider_filter_or_delay_is_out_of_range u_stop ();
        end
    endgenerate
    /* verilator lint_on WIDTH */

    wire generated;
    assign clock = bypass ? reference_clock : generated;

`ifdef VERILATOR
    wire feedback = EXTERNAL ? external_feedback : generated;
    wire [31:0] sim_pll_inputs /*verilator public_flat_rd*/ =
        {29'd0, !reset_n, feedback, reference_clock};
    reg  [31:0] sim_pll_outputs /*verilator public_flat_rw*/ = 0;
    wire [31:0] sim_feedback_delay_ps /*verilator public_flat_rd*/ = delay_ps;
    wire [31:0] sim_input_divider /*verilator public_flat_rd*/ = INPUT_DIVIDER;
    wire [31:0] sim_feedback_divider /*verilator public_flat_rd*/ = FEEDBACK_DIVIDER;
    wire [31:0] sim_loop_divider /*verilator public_flat_rd*/ = SIMPLE ? 0 : LOOP_DIVIDER;
    wire [31:0] sim_divider0 /*verilator public_flat_rd*/ = OUTPUT_DIVIDER;
    wire [31:0] sim_detector_mhz /*verilator public_flat_rd*/ = {16'd133, 16'd10};
    wire [31:0] sim_vco_mhz /*verilator public_flat_rd*/ = {16'd1066, 16'd533};
    assign generated = sim_pll_outputs[0];
    assign lock = sim_pll_outputs[4];
`else
    real last_edge = 0.0, period = 0.0, vco_period = 0.0, next_edge = 0.0;
    integer steady = 0;
    reg level = 1'b0, running = 1'b0, stopped = 1'b0;

    always @(posedge reference_clock) begin
        steady = ($realtime - last_edge - period) ** 2 < (period / 100) ** 2 ? steady + 1 : 0;
        period = $realtime - last_edge;
        last_edge = $realtime;
        vco_period = period * INPUT_DIVIDER / (FEEDBACK_DIVIDER * LOOP_DIVIDER);
        stopped = 1'b0;
    end
    always @(negedge reset_n) steady = 0;

    wire in_range = period * INPUT_DIVIDER <= 100.001 && period * INPUT_DIVIDER >= 1000.0 / 133 &&
                    vco_period <= 1000.0 / 533 && vco_period >= 1000.0 / 1066;
    wire can_run = reset_n && steady >= 2 && in_range && !stopped;

    always begin
        wait (can_run);
        running = 1'b1;
        next_edge = last_edge + 2 * period;
        while (can_run) begin
            #(next_edge - delay_ps / 1000.0 - $realtime) level = !level;
            next_edge = next_edge + vco_period * OUTPUT_DIVIDER / 2;
            stopped = $realtime - last_edge > 3 * period;
            #0;
        end
        {running, level} = 2'b00;
    end

    assign generated = level;
    assign lock = running && can_run && steady >= 32;
`endif
endmodule

`default_nettype wire
`ifndef VERILATOR
`resetall
`endif
