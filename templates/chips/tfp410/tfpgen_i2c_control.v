// Everything that runs on `clk_sys`: the I2C target, the registers, and the two crossings between
// them and the pixels. It needs no pixel clock. ISEL low resets it.
`default_nettype none

module tfpgen_i2c_control #(
    parameter CLOCK_KHZ = 25000,      // the rate of `clk_sys`; 8000 or more for a 400 kHz bus
    parameter [127:0] RESET_00 = 0,   // reset values of registers 0x0F down to 0x00
    parameter [127:0] STORED_00 = 0,  // their writable bits
    parameter [127:0] RESET_30 = 0,   // reset values of registers 0x3F down to 0x30
    parameter [127:0] STORED_30 = 0,  // their writable bits
    parameter [0:0] HAS_TDIS = 1,     // the TDIS bit turns `tx_enable` off
    parameter [0:0] LOW_SWING = 0     // what VLOW reads
) (
    // Asynchronous.
    input  wire        isel,
    input  wire [ 6:0] address,
    input  wire        scl,
    input  wire        sda,
    input  wire        rsen,
    input  wire        htplg,
    input  wire [ 7:0] cfg,

    input  wire        clk_sys,
    output wire        sda_low,
    output wire        msen,
    output wire        tx_enable,
    output wire [ 2:0] deskew,

    input  wire        clk_pixel,
    input  wire        pixel_reset,
    input  wire [10:0] h_res,
    input  wire [10:0] v_res,
    output wire [ 6:0] format,       // {CTL[3:1], VEN, HEN, BSEL, EDGE}
    output wire [63:0] de_registers  // 0x32 to 0x39
);

    localparam [7:0] CTL_1_RESET = RESET_00[8*'h8+:8];
    localparam [7:0] CTL_3_RESET = RESET_00[8*'hA+:8];
    localparam [6:0] FORMAT_RESET = {CTL_3_RESET[3:1], CTL_1_RESET[5:4], CTL_1_RESET[2:1]};
    localparam [63:0] DE_RESET = RESET_30[8*'h2+:64];

    wire reset;
    tfpgen_isel_reset u_reset (.clk(clk_sys), .isel(isel), .reset(reset));

    wire [6:0] address_sys;
    wire [7:0] cfg_sys;
    wire rsen_sys, htplg_sys;

    tfpgen_sync #(.WIDTH(17)) u_pins (
        .clk(clk_sys),
        .in ({address, cfg, rsen, htplg}),
        .out({address_sys, cfg_sys, rsen_sys, htplg_sys}));

    wire [7:0] pointer, write_data, read_data;
    wire write, selected;

    tfpgen_i2c_target #(.CLOCK_KHZ(CLOCK_KHZ)) u_target (
        .clk(clk_sys), .reset(reset), .address(address_sys),
        .scl(scl), .sda(sda), .sda_low(sda_low), .selected(selected),
        .pointer(pointer), .write(write), .write_data(write_data), .read_data(read_data));

    wire [7:0] ctl_1_mode, ctl_3_mode;
    wire [10:0] h_res_sys, v_res_sys;
    wire [63:0] de_registers_sys;

    tfpgen_registers #(
        .RESET_00(RESET_00), .STORED_00(STORED_00), .RESET_30(RESET_30), .STORED_30(STORED_30),
        .LOW_SWING(LOW_SWING)
    ) u_registers (
        .clk(clk_sys), .reset(reset), .selected(selected),
        .pointer(pointer), .write(write), .write_data(write_data), .read_data(read_data),
        .rsen(rsen_sys), .htplg(htplg_sys), .cfg(cfg_sys), .h_res(h_res_sys), .v_res(v_res_sys),
        .ctl_1_mode(ctl_1_mode), .ctl_3_mode(ctl_3_mode), .de_registers(de_registers_sys),
        .msen(msen));

    wire       pd_n = ctl_1_mode[0];
    wire       tdis = ctl_1_mode[6] && HAS_TDIS;
    wire       dken = ctl_3_mode[4];
    wire [6:0] format_sys = {ctl_3_mode[3:1], ctl_1_mode[5:4], ctl_1_mode[2:1]};
    // DSEL is among these: a pad's standard is fixed in the bitstream.
    wire       unused_stored_only = &{1'b0, ctl_1_mode[7], ctl_1_mode[3], ctl_3_mode[0]};

    assign tx_enable = pd_n && !tdis;
    assign deskew = dken ? ctl_3_mode[7:5] : 3'd4;

    tfpgen_handshake #(.WIDTH(71), .INIT({DE_RESET, FORMAT_RESET})) u_to_pixels (
        .source_clk(clk_sys), .source_clear(1'b0), .in({de_registers_sys, format_sys}),
        .target_clk(clk_pixel), .target_clear(1'b0), .out({de_registers, format}));

    // Both sides clear, so that a reset with no pixel clock leaves no old measurement behind.
    tfpgen_handshake #(.WIDTH(22)) u_from_pixels (
        .source_clk(clk_pixel), .source_clear(pixel_reset), .in({v_res, h_res}),
        .target_clk(clk_sys), .target_clear(reset), .out({v_res_sys, h_res_sys}));

endmodule

`default_nettype wire
