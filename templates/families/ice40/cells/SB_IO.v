// Simulation model of the iCE40 I/O cell.
//
// PIN_TYPE[1:0]  input:  00 registered (DDR), 01 direct; 1x adds the LATCH_INPUT_VALUE hold
// PIN_TYPE[3:2]  output: 00 DDR, 01 registered, 10 direct, 11 registered and inverted
// PIN_TYPE[5:4]  driver: 00 none, 01 always, 10 OUTPUT_ENABLE, 11 OUTPUT_ENABLE registered
//
// DDR output: D_OUT_0 is sampled at the rising edge and driven while the clock is high, D_OUT_1 at
// the falling edge and driven while it is low. DDR input: D_IN_0 changes at the rising edge and
// D_IN_1 at the falling edge. NEG_TRIGGER exchanges the edges. An LVDS input follows its own pad.
// PULLUP is analog and not modelled: the bench drives every input.
`default_nettype none

module SB_IO #(
    parameter [5:0] PIN_TYPE = 6'b000000,
    parameter [0:0] PULLUP = 1'b0,
    parameter [0:0] NEG_TRIGGER = 1'b0,
    parameter [8*16-1:0] IO_STANDARD = "SB_LVCMOS"
) (
    inout  wire PACKAGE_PIN,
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
    wire enable = CLOCK_ENABLE !== 1'b0;  // high if left open

    wire input_clock = INPUT_CLK ^ NEG_TRIGGER;
    reg in_first = 1'b0, in_second = 1'b0, in_enabled = 1'b0;
    always @(posedge input_clock) begin
        in_enabled <= enable;
        if (enable) in_first <= PACKAGE_PIN;
    end
    always @(negedge input_clock) if (in_enabled) in_second <= PACKAGE_PIN;

    wire received = PIN_TYPE[0] ? PACKAGE_PIN : in_first;
    assign D_IN_1 = in_second;

    wire output_clock = OUTPUT_CLK ^ NEG_TRIGGER;
    reg out_first = 1'b0, out_second = 1'b0, out_enabled = 1'b0, drive = 1'b0;
    always @(posedge output_clock) begin
        out_enabled <= enable;
        if (enable) {drive, out_first} <= {OUTPUT_ENABLE, D_OUT_0};
    end
    always @(negedge output_clock) if (out_enabled) out_second <= D_OUT_1;

    // A multiplexer on the clock would choose a register before its update, and show a pulse of no
    // width. This is what it chooses once each edge has passed.
    reg out_ddr = 1'b0;
    always @(posedge output_clock or negedge output_clock) begin
        if (output_clock) out_ddr <= enable ? D_OUT_0 : out_first;
        else out_ddr <= out_enabled ? D_OUT_1 : out_second;
    end

    wire sent = PIN_TYPE[3:2] == 2'b00 ? out_ddr :
                PIN_TYPE[3:2] == 2'b01 ? out_first :
                PIN_TYPE[3:2] == 2'b10 ? D_OUT_0 : !out_first;

    generate
        if (PIN_TYPE[1]) begin : g_hold
            reg held = 1'b0;
            always @(posedge LATCH_INPUT_VALUE) held <= received;
            assign D_IN_0 = LATCH_INPUT_VALUE ? held : received;
        end else begin : g_follow
            assign D_IN_0 = received;
        end

        if (PIN_TYPE[5:4] == 2'b01) begin : g_driven
            assign PACKAGE_PIN = sent;
        end else if (PIN_TYPE[5]) begin : g_tristate
            assign PACKAGE_PIN = (PIN_TYPE[4] ? drive : OUTPUT_ENABLE) ? sent : 1'bz;
        end

        if (IO_STANDARD != "SB_LVCMOS" && IO_STANDARD != "SB_LVDS_INPUT") begin : g_check_standard
            SB_IO_model_needs_IO_STANDARD_SB_LVCMOS_or_SB_LVDS_INPUT u_stop ();
        end
        if (IO_STANDARD == "SB_LVDS_INPUT" && PIN_TYPE[5:4] != 2'b00) begin : g_check_lvds
            SB_IO_cannot_drive_an_SB_LVDS_INPUT u_stop ();
        end
    endgenerate

    wire unused = &{1'b0, PULLUP, LATCH_INPUT_VALUE, sent, drive};
endmodule

`default_nettype wire
