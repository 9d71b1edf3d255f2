// The transmitter between its input registers and its serializer: control, bus unpacking, DE
// generator, HDCP stub and link encoder. Portable.
//
// `rise` and `fall` are {ctl[3:1], vsync, hsync, de, data[23:0]} as sampled at a rising edge of
// IDCK and at the falling edge just after it. They, the symbols and the hdcp_ ports belong to
// `clk_pixel`. Every other input is asynchronous, and every other output needs no pixel clock.
// Symbols keep coming while `tx_enable` is low.
`default_nettype none

module tfpgen_chip #(
    // Who is in control. Neither: the STRAP_ parameters, and `clk_sys` is not used.
    parameter [0:0] HAS_I2C = 1,      // the registers, with ISEL as their reset
    parameter [0:0] LIVE_STRAPS = 1,  // and the strap pins while ISEL is low; only with HAS_I2C

    parameter [0:0] STRAP_BSEL = 1,   // 1: 24 wires. 0: 12 wires
    parameter [0:0] STRAP_EDGE = 1,   // 1: rising. 0: falling
    parameter [0:0] STRAP_DKEN = 0,   // de-skew by STRAP_DK, and send no CTL bits
    parameter [2:0] STRAP_DK = 3'd4,  // the de-skew code; 4 is no shift

    parameter CLK_SYS_KHZ = 25000,          // the rate of `clk_sys`; 8000 or more for 400 kHz I2C
    parameter [6:0] I2C_ADDRESS = 7'h38,    // with 0 in the bits that ADDRESS_PINS names
    parameter [2:0] ADDRESS_PINS = 3'b111,  // the address bits that are set by `ctl_a_dk`
    parameter [0:0] LOW_SWING = 0,          // what VLOW reads

    parameter [0:0] HAS_DE_GENERATOR = 1,  // build it; without I2C it runs on RESET_30
    parameter [0:0] HAS_HDCP_STUB = 1,     // build the stub behind the hdcp_ ports
    parameter [0:0] HAS_TDIS = 1,          // the TDIS bit turns `tx_enable` off
    parameter [0:0] HAS_CTL_PINS = 1,      // `ctl_a_dk` is CTL while `dken` is low; 0: always DK
    parameter [0:0] SENDS_CTL3 = 0,        // send CTL3 from its pin or register; 0: low
    parameter [0:0] MSEN_INVERTED = 0,     // without I2C, `msen` is low when `rsen` is high

    // Registers 0x0F down to 0x00, then 0x3F down to 0x30.
    parameter [127:0] RESET_00 = 128'h0097D0A9_008000BE_64140000_0410014C,   // reset values
    parameter [127:0] STORED_00 = 128'h00FFFFFF_00FF78FF_00000000_00000000,  // writable bits
    parameter [127:0] RESET_30 = 128'h00000000_00000000_00000000_00000000,   // reset values
    parameter [127:0] STORED_30 = 128'h00000000_0000FFFF_FFFF00FF_FFFF0000,  // writable bits

    // 0: {tmds2, tmds1, tmds0} are not symbols but the video for another encoder, laid out like `rise`.
    parameter [0:0] ENCODES = 1
) (
    input  wire        clk_sys,
    input  wire        clk_pixel,
    input  wire        isel,
    input  wire        bsel_scl,
    input  wire        dsel_sda,
    input  wire        edge_htplg,
    input  wire        pd_n,
    input  wire        dken,
    input  wire [ 3:1] ctl_a_dk,
    input  wire        rsen,
    input  wire [ 7:0] cfg,  // DATA[23:16]
    input  wire [29:0] rise,
    input  wire [29:0] fall,
    input  wire        hdcp_encrypt,
    input  wire [23:0] hdcp_mask,
    output wire [ 9:0] tmds0,
    output wire [ 9:0] tmds1,
    output wire [ 9:0] tmds2,
    output wire        tx_enable,
    output wire        sda_low,
    output wire        msen,
    output wire [ 2:0] deskew,  // the DK code in effect; 4 is no shift
    output wire        hdcp_pixel,
    output wire        hdcp_line_end,
    output wire        hdcp_frame_start
);

    // Control.

    wire        strap_msen = rsen ^ MSEN_INVERTED;
    wire        pixel_reset;
    wire        ctl_from_pins;
    wire [ 3:1] ctl_from_register;
    wire        ven, hen, wide, rising;
    wire [63:0] de_registers;
    wire [10:0] h_res, v_res;

    generate
        if (HAS_I2C) begin : g_i2c
            wire i2c_tx_enable, i2c_msen;
            wire [2:0] i2c_deskew;
            wire [6:0] i2c_format;

            tfpgen_isel_reset u_pixel_reset (.clk(clk_pixel), .isel(isel), .reset(pixel_reset));

            tfpgen_i2c_control #(
                .CLOCK_KHZ(CLK_SYS_KHZ), .HAS_TDIS(HAS_TDIS), .LOW_SWING(LOW_SWING),
                .RESET_00(RESET_00), .STORED_00(STORED_00),
                .RESET_30(RESET_30), .STORED_30(STORED_30)
            ) u_control (
                .isel(isel), .address(I2C_ADDRESS | {4'd0, ctl_a_dk & ADDRESS_PINS}),
                .scl(bsel_scl), .sda(dsel_sda), .rsen(rsen), .htplg(edge_htplg), .cfg(cfg),
                .clk_sys(clk_sys), .sda_low(sda_low),
                .msen(i2c_msen), .tx_enable(i2c_tx_enable), .deskew(i2c_deskew),
                .clk_pixel(clk_pixel), .pixel_reset(pixel_reset), .h_res(h_res), .v_res(v_res),
                .format(i2c_format), .de_registers(de_registers));

            if (LIVE_STRAPS) begin : g_isel_chooses
                wire pins_are_dk = dken || !HAS_CTL_PINS;
                wire strapped, strap_dk, strap_bsel, strap_edge;
                reg [7:0] chosen = 8'd0;

                tfpgen_sync #(.WIDTH(4)) u_straps (
                    .clk(clk_pixel),
                    .in ({pixel_reset, pins_are_dk, bsel_scl, edge_htplg}),
                    .out({strapped, strap_dk, strap_bsel, strap_edge}));

                always @(posedge clk_pixel) begin
                    if (strapped) chosen <= {!strap_dk, 3'b000, 2'b11, strap_bsel, strap_edge};
                    else chosen <= {1'b0, i2c_format};
                end

                assign {ctl_from_pins, ctl_from_register, ven, hen, wide, rising} = chosen;
                assign tx_enable = isel ? i2c_tx_enable : pd_n;
                assign msen = isel ? i2c_msen : strap_msen;
                assign deskew = isel ? i2c_deskew : pins_are_dk ? ctl_a_dk : 3'd4;
            end else begin : g_registers_only
                assign {ctl_from_pins, ctl_from_register, ven, hen, wide, rising} =
                    {1'b0, i2c_format};
                assign {tx_enable, msen, deskew} = {i2c_tx_enable, i2c_msen, i2c_deskew};
                wire unused = &{1'b0, pd_n, dken, strap_msen};
            end
        end else begin : g_straps
            assign ctl_from_pins = HAS_CTL_PINS && !STRAP_DKEN;
            assign {ctl_from_register, ven, hen, wide, rising} =
                {3'b000, 2'b11, STRAP_BSEL, STRAP_EDGE};
            assign de_registers = RESET_30[8*'h2+:64];
            assign {tx_enable, msen, deskew} = {pd_n, strap_msen, STRAP_DKEN ? STRAP_DK : 3'd4};
            assign {pixel_reset, sda_low} = 2'b00;
            wire unused = &{
                1'b0, clk_sys, isel, bsel_scl, dsel_sda, edge_htplg, dken, ctl_a_dk, cfg,
                h_res, v_res, CLK_SYS_KHZ > 0, I2C_ADDRESS, ADDRESS_PINS, LOW_SWING, HAS_TDIS,
                RESET_00, STORED_00, STORED_30
            };
        end
    endgenerate

    // Video. Each of these is laid out like `rise`.

    wire [29:0] unpacked, framed, video;
    wire hdcp_ctl3;

    tfpgen_unpack #(.SWITCHABLE(HAS_I2C)) u_unpack (
        .clk(clk_pixel), .wide(wide), .rising(rising), .rise(rise), .fall(fall), .video(unpacked));

    generate
        if (HAS_DE_GENERATOR) begin : g_de_generator
            tfpgen_de_generator #(.MEASURE(HAS_I2C)) u_de_generator (
                .clk(clk_pixel), .reset(pixel_reset), .registers(de_registers),
                .in(unpacked), .out(framed), .h_res(h_res), .v_res(v_res));
        end else begin : g_de_pin
            assign framed = unpacked;
            assign {v_res, h_res} = 22'd0;
            wire unused = &{1'b0, pixel_reset, de_registers};
        end

        if (HAS_HDCP_STUB) begin : g_hdcp_stub
            tfpgen_hdcp_stub u_hdcp_stub (
                .clk(clk_pixel), .in(framed), .out(video), .ctl3(hdcp_ctl3),
                .encrypt(hdcp_encrypt), .mask(hdcp_mask),
                .pixel(hdcp_pixel), .line_end(hdcp_line_end), .frame_start(hdcp_frame_start));
        end else begin : g_clear
            assign video = framed;
            assign {hdcp_ctl3, hdcp_pixel, hdcp_line_end, hdcp_frame_start} = 4'b0000;
            wire unused = &{1'b0, hdcp_encrypt, hdcp_mask};
        end
    endgenerate

    wire       de = video[24];
    wire       hsync = video[25] && hen;
    wire       vsync = video[26] && ven;
    wire [3:1] ctl = ctl_from_pins ? video[29:27] : ctl_from_register;
    wire       ctl3 = (ctl[3] && SENDS_CTL3) || hdcp_ctl3;

    generate if (ENCODES) begin : g_dvi
        tfpgen_link_encoder u_encoder (
            .clk(clk_pixel), .de(de), .rgb(video[23:0]), .syncs({vsync, hsync}), .ctl({ctl3, ctl[2:1]}),
            .symbols({tmds2, tmds1, tmds0}));
    end else begin : g_unencoded
        assign {tmds2, tmds1, tmds0} = {ctl3, ctl[2:1], vsync, hsync, de, video[23:0]};
    end endgenerate

endmodule

`default_nettype wire
