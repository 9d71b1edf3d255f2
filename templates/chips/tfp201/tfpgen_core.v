// A TFP201-compatible DVI receiver: ten line bits a clock on each lane in, the chip's pixel bus
// out. Portable.
//
// The bus changes at a rising edge of `rx_clk`, 8 clocks after the one that took the first bit of
// the latest lane's symbol, 8 more with REGENERATES_SYNCS and 4 more with TAKES_HDMI. Lane 0 is
// blue, 1 green and 2 red.
`default_nettype none

/* verilator lint_off MULTITOP */  // tfpgen_core and tfpgen_top are alternatives
module tfpgen_core #(
    parameter REGENERATES_SYNCS = 0,        // 1: a TFP201A. 0: a TFP201
    parameter LIVE_STRAPS       = 0,        // 1: read the four mode pins. 0: use STRAPS
    parameter [3:0] STRAPS      = 4'b0101,  // the levels of PIXS, OCK_INV, DFO and STAG
    parameter CLK_SYS_KHZ       = 25000,    // the rate of `clk_sys`; 1 or more
    parameter WATCHDOG_US       = 20,       // no rx_clk this long is no link; 1 to 85899 at 25 MHz
    parameter TAKES_HDMI        = 0         // 1: the source may be HDMI as well as DVI
) (
    input  wire        clk_sys,     // runs freely
    input  wire        rx_clk,      // may stop
    input  wire [9:0]  rx0,         // the earliest bit in bit 0, at any word offset
    input  wire [9:0]  rx1,
    input  wire [9:0]  rx2,
    input  wire        pd_n,        // this and the next five are asynchronous
    input  wire        pdo_n,
    input  wire        pixs,
    input  wire        ock_inv,
    input  wire        dfo,
    input  wire        stag_n,
    output wire        odck,
    output wire [23:0] qe,
    output wire [23:0] qo,
    output wire        de,
    output wire        hsync,
    output wire        vsync,
    output wire [3:1]  ctl,
    output wire        scdt,
    output wire        out_enable,  // for the bus's drivers; those of ctl[1] and scdt follow pd_n
    output wire        locked
);
    generate if (CLK_SYS_KHZ < 1 || WATCHDOG_US < 1) begin : g_check
        CLK_SYS_KHZ_and_WATCHDOG_US_must_be_1_or_more u_stop ();
    end else if (WATCHDOG_US > 2147483647 / CLK_SYS_KHZ) begin : g_check
        CLK_SYS_KHZ_times_WATCHDOG_US_must_fit_31_bits u_stop ();
    end endgenerate

    assign out_enable = pd_n && pdo_n;

    wire stopped;
    tfpgen_watchdog #(.CLOCKS(CLK_SYS_KHZ * WATCHDOG_US / 1000)) u_watchdog (
        .clk_sys(clk_sys), .clk_watched(rx_clk), .stopped(stopped)
    );

    // Starts with no clock, and ends on one.
    wire      down      = !pd_n || stopped;
    reg [1:0] resetting = 2'b11;
    always @(posedge rx_clk or posedge down) begin
        if (down) resetting <= 2'b11;
        else resetting <= {resetting[0], 1'b0};
    end
    wire reset = resetting[1];

    wire        dvi_locked, dvi_de, ctl0, inverted;
    wire [4:0]  dvi_control;
    wire [23:0] dvi_rgb;
    tfpgen_link u_link (
        .clk(rx_clk), .reset(reset), .words({rx2, rx1, rx0}),
        .locked(dvi_locked), .de(dvi_de), .control(dvi_control), .rgb(dvi_rgb),
        .ctl0(ctl0), .inverted(inverted)
    );

    wire        link_locked, link_de;
    wire [4:0]  link_control;
    wire [23:0] link_rgb;
    generate if (TAKES_HDMI) begin : g_hdmi
        tfpgen_island_filter u_filter (
            .clk(rx_clk), .locked_in(dvi_locked), .de_in(dvi_de), .control_in(dvi_control),
            .rgb_in(dvi_rgb), .ctl0(ctl0), .inverted(inverted),
            .locked(link_locked), .de(link_de), .control(link_control), .rgb(link_rgb)
        );
    end else begin : g_dvi
        assign {link_locked, link_de} = {dvi_locked, dvi_de};
        assign {link_control, link_rgb} = {dvi_control, dvi_rgb};
        wire unused = &{1'b0, ctl0, inverted};
    end endgenerate
    assign locked = link_locked && !reset;

    wire        video_de;
    wire [4:0]  video_control;
    wire [23:0] video_rgb;
    generate if (REGENERATES_SYNCS) begin : g_regenerated
        tfpgen_sync_regenerator u_syncs (
            .clk(rx_clk), .locked(link_locked), .de(link_de),
            .hsync_in(link_control[0]), .vsync_in(link_control[1]),
            .hsync(video_control[0]), .vsync(video_control[1])
        );
        tfpgen_delay #(.WIDTH(28), .CLOCKS(8)) u_rest (
            .clk(rx_clk), .in({link_de, link_control[4:2], link_rgb}),
            .out({video_de, video_control[4:2], video_rgb})
        );
    end else begin : g_as_sent
        assign {video_de, video_control, video_rgb} = {link_de, link_control, link_rgb};
    end endgenerate

    wire active;
    tfpgen_sync_detect u_detect (
        .clk(rx_clk), .reset(reset), .locked(link_locked), .de(video_de), .active(active)
    );
    assign scdt = active && !reset;

    wire [3:0] mode_pins;
    tfpgen_sync #(.WIDTH(4), .INIT({28'd0, STRAPS})) u_mode (
        .clk(rx_clk), .in({pixs, ock_inv, dfo, stag_n}), .out(mode_pins)
    );
    wire [3:0] mode = LIVE_STRAPS ? mode_pins : STRAPS;

    tfpgen_output_bus u_bus (
        .clk(rx_clk), .two_pixels(mode[3]), .rising_latch(mode[2]), .gated(mode[1]),
        .staggered(!mode[0]), .de_in(video_de), .control_in(video_control), .rgb_in(video_rgb),
        .odck(odck), .de(de), .control({ctl, vsync, hsync}), .qe(qe), .qo(qo)
    );
endmodule

`default_nettype wire
