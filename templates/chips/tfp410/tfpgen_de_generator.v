// The DE generator (TFP410 datasheet, 7.4.5), and H_RES and V_RES, which share its counters.
// `in` and `out` are {ctl[3:1], vsync, hsync, de, data[23:0]}. Latency is four clocks, on or off:
// it replaces DE and never moves a pixel.
//
// The first clock with HSYNC active is pixel 0, and line 0 starts at the HSYNC edge at or after
// VSYNC's. DE covers DE_CNT pixels from pixel DE_DLY, in DE_LIN lines from line DE_TOP.
`default_nettype none

module tfpgen_de_generator #(
    parameter [0:0] MEASURE = 1  // build H_RES and V_RES
) (
    input  wire        clk,
    input  wire        reset,      // of the measurements only
    input  wire [63:0] registers,  // 0x32 in the low byte, to 0x39
    input  wire [29:0] in,
    output reg  [29:0] out = 30'd0,
    output wire [10:0] h_res,
    output wire [10:0] v_res
);

    wire [ 8:0] de_dly = registers[8:0];
    wire        hs_pol = registers[12];
    wire        vs_pol = registers[13];
    wire        de_gen = registers[14];
    wire [ 7:0] de_top = registers[23:16];
    wire [10:0] de_cnt = registers[42:32];
    wire [10:0] de_lin = registers[58:48];
    wire unused_reserved = &{
        1'b0, registers[63:59], registers[47:43], registers[31:24], registers[15], registers[11:9]
    };

    // The video waits here; the number is the stage.
    reg [29:0] video_1 = 30'd0;
    reg [29:0] video_2 = 30'd0;
    reg [29:0] video_3 = 30'd0;

    always @(posedge clk) {video_3, video_2, video_1} <= {video_2, video_1, in};

    // Stage 1: the syncs' active edges.
    wire hsync_edge = in[25] == hs_pol && video_1[25] != hs_pol;
    wire vsync_edge = in[26] == vs_pol && video_1[26] != vs_pol;
    reg  frame_due = 1'b0;
    reg  new_line = 1'b0;
    reg  new_frame = 1'b0;

    always @(posedge clk) begin
        frame_due <= !hsync_edge && (vsync_edge || frame_due);
        new_frame <= hsync_edge && (vsync_edge || frame_due);
        new_line  <= hsync_edge;
    end

    // Stage 2: the position.
    wire [12:0] pixels, lines;

    tfpgen_sync_counter u_pixels (.clk(clk), .step(1'b1), .restart(new_line), .count(pixels));
    tfpgen_sync_counter u_lines (.clk(clk), .step(new_line), .restart(new_frame), .count(lines));

    // Stage 3: whether that is in the picture.
    wire active_pixel, active_line;

    tfpgen_de_window u_across (
        .clk(clk), .offset(de_dly), .length(de_cnt), .count(pixels), .in_window(active_pixel));
    tfpgen_de_window u_down (
        .clk(clk), .offset({1'b0, de_top}), .length(de_lin), .count(lines),
        .in_window(active_line));

    // Stage 4.
    wire de = de_gen ? active_pixel && active_line : video_3[24];
    always @(posedge clk) out <= {video_3[29:25], de, video_3[23:0]};

    generate
        if (MEASURE) begin : g_meters
            tfpgen_resolution_meter u_h_res (
                .clk(clk), .reset(reset), .polarity(hs_pol),
                .restart(new_line), .count(pixels[10:0]), .total(h_res));
            tfpgen_resolution_meter u_v_res (
                .clk(clk), .reset(reset), .polarity(vs_pol),
                .restart(new_frame), .count(lines[10:0]), .total(v_res));
        end else begin : g_no_meters
            assign {v_res, h_res} = 22'd0;
            wire unused = reset;
        end
    endgenerate

endmodule

`default_nettype wire
