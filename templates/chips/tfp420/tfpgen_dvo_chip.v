// The TFP420 between its input registers and its serializer: registers, input formats, colour bars
// and link encoder. Portable.
//
// `rise` and `fall` are {3'd0, vsync, hsync, blank_n, 12'd0, data[11:0]} as sampled at a rising edge
// of CLKIN and at the falling edge just after it. They and the symbols belong to `clk_pixel`. Every
// other input is asynchronous. Symbols keep coming while `tx_enable` is low.
`default_nettype none

module tfpgen_dvo_chip #(
    parameter CLK_SYS_KHZ = 25000,        // the rate of `clk_sys`; 8000 or more for 400 kHz I2C
    parameter DEBOUNCE_US = 250,          // how long HTPLG must stand still; 1 to 85899 at 25 MHz
    parameter [6:0] I2C_ADDRESS = 7'h20,  // with its lowest bit 0 if ADDRESS_PIN is set
    parameter [0:0] ADDRESS_PIN = 1,      // `a0` sets the lowest bit
    parameter [0:0] HAS_YCRCB = 1,        // build all 14 formats; 0: only RGB, in the full range

    parameter [39:0] IDENTITY = 40'h01_6422014C,        // registers 0x04 down to 0x00
    parameter [63:0] RESET_3A = 64'h80000000_03001000,  // 0x41 down to 0x3A: reset values
    parameter [63:0] STORED_3A = 64'h8F030000_FF0F1FEF, // and writable bits

    // 0: {tmds2, tmds1, tmds0} are not symbols but {3'd0, vsync, hsync, de, rgb}, for another encoder.
    parameter [0:0] ENCODES = 1
) (
    input  wire        clk_sys,
    input  wire        clk_pixel,
    input  wire        rst_n,
    input  wire        scl,
    input  wire        sda,
    input  wire        a0,
    input  wire        htplg,
    input  wire        rsen,
    input  wire        int0,
    input  wire [ 1:0] gpio_in,
    input  wire [29:0] rise,
    input  wire [29:0] fall,
    output wire [ 9:0] tmds0,
    output wire [ 9:0] tmds1,
    output wire [ 9:0] tmds2,
    output wire        tx_enable,
    output wire        sda_low,
    output wire        int0_low,
    output wire        int1_low,
    output wire [ 1:0] gpio_out,
    output wire [ 1:0] gpio_oe,
    output wire        vs,
    output wire [ 3:0] deskew  // CKINDSK; 8 is no shift
);

    generate if (CLK_SYS_KHZ < 1 || DEBOUNCE_US < 1) begin : g_check
        CLK_SYS_KHZ_and_DEBOUNCE_US_must_be_1_or_more u_stop ();
    end else if (DEBOUNCE_US > (2147483647 - 999) / CLK_SYS_KHZ) begin : g_check
        CLK_SYS_KHZ_times_DEBOUNCE_US_must_fit_31_bits u_stop ();
    end endgenerate

    // Control.

    wire reset, write, unused_selected;
    wire [7:0] pointer, write_data, read_data;
    wire a0_sys;

    tfpgen_isel_reset u_reset (.clk(clk_sys), .isel(rst_n), .reset(reset));
    tfpgen_sync u_a0 (.clk(clk_sys), .in(a0 && ADDRESS_PIN), .out(a0_sys));

    tfpgen_i2c_target #(.CLOCK_KHZ(CLK_SYS_KHZ)) u_target (
        .clk(clk_sys), .reset(reset), .address(I2C_ADDRESS | {6'd0, a0_sys}),
        .scl(scl), .sda(sda), .sda_low(sda_low), .selected(unused_selected),
        .pointer(pointer), .write(write), .write_data(write_data), .read_data(read_data));

    wire [7:0] f_control, sync_ctrl, gp_ctrl;
    wire alerting;

    tfpgen_dvo_registers #(
        .IDENTITY(IDENTITY), .RESET(RESET_3A), .STORED(STORED_3A),
        .DEBOUNCE_CLOCKS((CLK_SYS_KHZ * DEBOUNCE_US + 999) / 1000)
    ) u_registers (
        .clk(clk_sys), .reset(reset),
        .pointer(pointer), .write(write), .write_data(write_data), .read_data(read_data),
        .rsen(rsen), .htplg(htplg), .int0(int0), .gpio_in(gpio_in),
        .f_control(f_control), .sync_ctrl(sync_ctrl), .gp_ctrl(gp_ctrl), .deskew(deskew),
        .tx_enable(tx_enable), .alerting(alerting));

    assign {int1_low, int0_low} = {2{alerting && !reset}};

    wire bars, limited, tvsen, thsen;
    wire [3:0] format;

    tfpgen_handshake #(
        .WIDTH(8), .INIT({RESET_3A[7], RESET_3A[5], RESET_3A[3:0], RESET_3A[25:24]})
    ) u_to_pixels (
        .source_clk(clk_sys), .source_clear(1'b0),
        .in({f_control[7], f_control[5], f_control[3:0], sync_ctrl[1:0]}),
        .target_clk(clk_pixel), .target_clear(1'b0), .out({bars, limited, format, tvsen, thsen}));

    // Video. Each `control` is {vsync, hsync, de}.

    wire [23:0] rgb;
    wire [ 2:0] control;

    generate
        if (HAS_YCRCB) begin : g_all_formats
            tfpgen_dvo_formats u_formats (
                .clk(clk_pixel), .format(format), .limited(limited),
                .rise(rise[11:0]), .fall(fall[11:0]), .pins(rise[26:24]),
                .rgb(rgb), .control(control));
        end else begin : g_rgb_only
            reg [2:0] held = 3'd0;
            always @(posedge clk_pixel) held <= {rise[26:25], rise[24] && format[3:2] == 2'b00};
            assign control = held;
            tfpgen_dvo_unpack u_unpack (
                .clk(clk_pixel), .order(format[1:0]), .rise(rise[11:0]), .fall(fall[11:0]),
                .pixel(rgb));
            wire unused = limited;
        end
    endgenerate

    wire [23:0] shown;
    reg de = 1'b0, hsync = 1'b0, vsync = 1'b0, composite = 1'b0;

    tfpgen_colour_bars u_bars (.clk(clk_pixel), .on(bars), .de(control[0]), .in(rgb), .out(shown));
    always @(posedge clk_pixel) {composite, vsync, hsync, de} <= {^control[2:1], control};

    wire [1:0] syncs = {vsync && tvsen, hsync && thsen};

    generate if (ENCODES) begin : g_dvi
        tfpgen_link_encoder u_encoder (
            .clk(clk_pixel), .de(de), .rgb(shown), .syncs(syncs), .ctl(3'b000), .symbols({tmds2, tmds1, tmds0}));
    end else begin : g_unencoded
        assign {tmds2, tmds1, tmds0} = {3'b000, syncs, de, shown};
    end endgenerate

    // The sync and general-purpose pins. Each choice is of one register, so no sync edge glitches.

    wire hsen = sync_ctrl[2], vsen = sync_ctrl[3], hs_com = sync_ctrl[4], gio1_en = gp_ctrl[7];
    wire hs_cs = hs_com && vsen ? (hsen ? composite : vsync) : hsen && hsync;

    assign vs = vsen && vsync;
    assign gpio_out = {gio1_en ? gp_ctrl[1] : hs_cs, gp_ctrl[0]};
    assign gpio_oe = {gp_ctrl[3] || !gio1_en, gp_ctrl[2]};

    wire unused = &{
        1'b0, rise[29:27], rise[23:12], fall[29:12],
        f_control[6], f_control[4], sync_ctrl[7:5], gp_ctrl[6:4]
    };

endmodule

`default_nettype wire
