// Video and sound to the three data lanes of an HDMI link: DVI's symbols, with a preamble and a guard
// band before each line, and data islands in the blanking.
//
// Latency: 13 clocks. There is no reset. The `sink_` inputs take effect as an active line ends; while
// `sink_is_hdmi` is low the link is plain DVI, and only then are the CTL bits sent.
`default_nettype none

module tfpgen_hdmi_encoder #(
    parameter [0:0] ASKS_SINK = 0,  // 1: start as DVI, for the `sink_` inputs to change
    parameter [0:0] LIMITED   = 0   // scale each colour to 16 to 235
) (
    input  wire        clk,
    input  wire [29:0] video,               // {CTL[3:1], VSYNC, HSYNC, DE, red, green, blue}
    input  wire        sink_is_hdmi,
    input  wire        sink_takes_audio,
    input  wire        sink_selects_range,  // it heeds a range that the AVI InfoFrame names
    input  wire        sample_valid,
    input  wire [47:0] sample,              // {right, left}
    output wire [29:0] symbols              // lanes 2, 1, 0, straight from registers
);
    wire de = video[24];

    // Each of these is the input of so many clocks ago.
    reg [13:1] de_ago = 13'd0;
    reg [11:1] hsync_ago = 11'd0, vsync_ago = 11'd0;
    reg [3:1]  ctl_1 = 3'd0;
    reg        hdmi = !ASKS_SINK, audio = !ASKS_SINK, names_range = !ASKS_SINK;

    always @(posedge clk) begin
        de_ago    <= {de_ago[12:1], de};
        hsync_ago <= {hsync_ago[10:1], video[25]};
        vsync_ago <= {vsync_ago[10:1], video[26]};
        ctl_1     <= video[29:27];
        if (de_ago[1] && !de)
            {hdmi, audio, names_range} <= {sink_is_hdmi, sink_takes_audio, sink_selects_range};
    end

    // ---- Pixels wait eight clocks, so that their preamble can go first.

    wire [23:0] scaled, rgb;
    wire [3:1]  ctl;
    wire [29:0] dvi_symbols;

    genvar lane;
    generate for (lane = 0; lane < 3; lane = lane + 1) begin : g_colour
        tfpgen_range_scaler u_scaler (
            .clk(clk), .enable(LIMITED && hdmi), .in(video[8*lane +: 8]), .out(scaled[8*lane +: 8])
        );
    end endgenerate
    tfpgen_delay #(.WIDTH(24), .CLOCKS(5)) u_rgb (.clk(clk), .in(scaled), .out(rgb));
    tfpgen_delay #(.WIDTH(3), .CLOCKS(7)) u_ctl (.clk(clk), .in(hdmi ? 3'd0 : ctl_1), .out(ctl));

    tfpgen_link_encoder u_dvi (
        .clk(clk), .de(de_ago[8]), .rgb(rgb), .syncs({vsync_ago[8], hsync_ago[8]}), .ctl(ctl),
        .symbols(dvi_symbols)
    );

    // ---- What goes between the lines.

    reg rested = 1'b0;  // DE has been low for 14 clocks: room for control, a preamble and a guard
    reg due    = 1'b0;  // and now it has risen
    reg fell   = 1'b0;  // two clocks before `rested` can rise

    always @(posedge clk) begin
        rested <= {de_ago, de} == 14'd0;
        due    <= rested && de && hdmi;
        fell   <= de_ago[12] && !de_ago[11];
    end

    wire       line_ends, open, wanted, next_packet;
    wire [4:0] position;
    wire [8:0] packet_bits;

    tfpgen_line_timer u_timer (
        .clk(clk), .hsync(hsync_ago[1]), .mark(fell), .at_mark(line_ends)
    );
    tfpgen_packet_source u_packets (
        .clk(clk), .open(open), .audio(audio), .names_range(names_range), .vsync(vsync_ago[1]),
        .sample_valid(sample_valid), .sample(sample),
        .wanted(wanted), .next_packet(next_packet), .position(position), .bits(packet_bits)
    );

    wire video_guard, in_packet, starts_island, coded, preamble, island_preamble;

    tfpgen_island_framer u_framer (
        .clk(clk), .enable(hdmi), .line_ends(line_ends && rested), .due(due), .open(open),
        .wanted(wanted), .next_packet(next_packet), .position(position),
        .in_packet(in_packet), .starts_island(starts_island), .coded(coded),
        .video_guard(video_guard), .preamble(preamble), .island_preamble(island_preamble)
    );
    tfpgen_hdmi_lanes u_lanes (
        .clk(clk), .syncs({vsync_ago[11], hsync_ago[11]}), .packet_bits(packet_bits),
        .in_packet(in_packet), .starts_island(starts_island), .dvi_symbols(dvi_symbols),
        .coded(coded), .video_guard(video_guard), .preamble(preamble),
        .island_preamble(island_preamble), .symbols(symbols)
    );
endmodule

`default_nettype wire
