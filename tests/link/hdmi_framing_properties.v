// For any video, sound and HSYNC at all, the blanking of an HDMI link holds only control periods,
// islands and video preambles, in their order and lengths and with the right syncs. An island is cut
// short only by a video preamble.
`default_nettype none

module hdmi_framing_properties (
    input  wire        clk,
    input  wire [29:0] video,
    input  wire        sample_valid,
    input  wire [47:0] sample,
    output wire        cover_island_ends,
    output wire        cover_island_cut
);
    localparam [9:0] CONTROL_0 = 10'h354, CONTROL_1 = 10'h0AB, GUARD = 10'h133, VIDEO_GUARD = 10'h2CC;

    function [9:0] control(input [1:0] bits);
        control = bits[1] ? (bits[0] ? 10'h2AB : 10'h154) : bits[0] ? CONTROL_1 : CONTROL_0;
    endfunction

    // {it is a TERC4 symbol, its value}
    function [4:0] nibble(input [9:0] symbol);
        case (symbol)
            10'h29C: nibble = 5'h10;  10'h263: nibble = 5'h11;  10'h2E4: nibble = 5'h12;  10'h2E2: nibble = 5'h13;
            10'h171: nibble = 5'h14;  10'h11E: nibble = 5'h15;  10'h18E: nibble = 5'h16;  10'h13C: nibble = 5'h17;
            10'h2CC: nibble = 5'h18;  10'h139: nibble = 5'h19;  10'h19C: nibble = 5'h1A;  10'h2C6: nibble = 5'h1B;
            10'h28E: nibble = 5'h1C;  10'h271: nibble = 5'h1D;  10'h163: nibble = 5'h1E;  10'h2C3: nibble = 5'h1F;
            default: nibble = 5'h00;
        endcase
    endfunction

    wire [9:0] blue, green, red;
    tfpgen_hdmi_encoder u_encoder (
        .clk(clk), .video(video), .sink_is_hdmi(1'b1), .sink_takes_audio(1'b1), .sink_selects_range(1'b1),
        .sample_valid(sample_valid), .sample(sample), .symbols({red, green, blue})
    );

    // ---- The inputs, 13 clocks later. Bit k of `lead` is set k + 1 clocks before a line's first pixel.

    reg [16:1] de = 16'd0;
    reg [26:1] syncs = 26'd0;
    reg [9:0]  lead = 10'd0;
    reg        started = 1'b0;  // the time before power-up does not count as blanking

    always @(posedge clk) begin
        de      <= {de[15:1], video[24]};
        syncs   <= {syncs[24:1], video[26:25]};
        lead    <= {de[16:2] == 15'd1, lead[9:1]};
        started <= 1'b1;
    end
    always @* if (!started) assume (!video[24]);

    wire [1:0] sync = syncs[26:25];

    // ---- What the lanes show.

    wire [4:0] blue_nibble = nibble(blue);

    wire is_control  = {blue, green, red} == {control(sync), CONTROL_0, CONTROL_0};
    wire is_preamble = {blue, green, red} == {control(sync), CONTROL_1, CONTROL_1};
    wire is_guard    = {blue_nibble, green, red} == {3'b111, sync, GUARD, GUARD};
    wire is_packet   = blue_nibble[4] && nibble(green) != 0 && nibble(red) != 0 && blue_nibble[1:0] == sync;

    localparam [2:0] REST = 3'd0, CONTROL = 3'd1, PREAMBLE = 3'd2, LEADING = 3'd3, PACKET = 3'd4, TRAILING = 3'd5;

    reg [2:0] state = REST;  // what this clock must be; REST is the four clocks of control before any preamble
    reg [4:0] count = 5'd0;
    reg       first = 1'b0;

    wire is_video  = de[13] || lead != 10'd0;
    wire may_trail = state == PACKET && count == 5'd0 && !first;

    always @(posedge clk) begin
        count <= count + 5'd1;
        first <= state == LEADING;
        case (state)
            REST:     if (count == 5'd3) state <= CONTROL;
            CONTROL:  {state, count} <= {is_preamble ? PREAMBLE : CONTROL, 5'd1};
            PREAMBLE: if (count == 5'd7) {state, count} <= {LEADING, 5'd0};
            LEADING:  if (count == 5'd1) {state, count} <= {PACKET, 5'd0};
            PACKET:   if (may_trail && is_guard) state <= TRAILING;
            default:  {state, count} <= {REST, 5'd0};
        endcase
        if (is_video) {state, count} <= {REST, 5'd0};
    end

    always @* begin
        if (lead[9:2] != 8'd0) assert ({blue, green, red} == {control(sync), CONTROL_1, CONTROL_0});
        if (lead[1:0] != 2'd0) assert ({blue, green, red} == {VIDEO_GUARD, GUARD, VIDEO_GUARD});
        if (!is_video) begin
            case (state)
                REST:     assert (is_control);
                CONTROL:  assert (is_control || is_preamble);
                PREAMBLE: assert (is_preamble);
                PACKET:   assert (is_packet && blue_nibble[3] != first || may_trail && is_guard);
                default:  assert (is_guard);
            endcase
        end
        if (de[13]) assert (state == REST || state == CONTROL);
    end

    // ---- Pixels are the DVI encoder's. The rest is what a long island or a long blank hides from the induction.

    /* verilator lint_off UNDRIVEN */
    wire [29:0] probe_dvi_symbols;
    wire [4:0]  probe_position;
    wire        probe_idle, probe_sending, probe_hdmi;
    wire        probe_coded, probe_video_guard, probe_preamble, probe_island_preamble;
    /* verilator lint_on UNDRIVEN */

    reg [29:0] pixel = 30'd0;
    reg        was_overridden = 1'b0;
    always @(posedge clk) begin
        pixel          <= probe_dvi_symbols;
        was_overridden <= probe_coded || probe_video_guard || probe_preamble || probe_island_preamble;
    end

    always @* begin
        if (de[13]) assert ({red, green, blue} == pixel && !was_overridden);
        if (state == PACKET && !is_video) assert (probe_position == count + 5'd6 && !probe_idle);
        assert (probe_hdmi && !(probe_idle && probe_sending));
    end

    assign cover_island_ends = state == TRAILING;
    assign cover_island_cut  = lead[9] && state == PACKET;
endmodule

`default_nettype wire
