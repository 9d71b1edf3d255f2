// Plays a TFP420's host for an on-chip source: lays each pixel out in one of the 14 input formats.
// `word` is {the falling edge's half, the rising edge's}, and both controls are {vsync, hsync, de}.
`default_nettype none

module tfpgen_dvo_host #(
    parameter [3:0] FORMAT    = 0,       // the FMT code; 0 to 13
    parameter [0:0] LIMITED   = 0,       // send the limited range, 16 to 235
    parameter [2:0] IDLE      = 3'b110,  // `control` when nothing is happening
    parameter [0:0] LINES_625 = 0        // for embedded syncs. 1: 576i. 0: 480i
) (
    input  wire        clk,
    input  wire        rst,
    input  wire [23:0] rgb,
    input  wire [2:0]  control,
    output wire [23:0] word,
    output wire [2:0]  word_control
);
    generate if (FORMAT > 13) begin : g_check
        FORMAT_must_be_0_to_13 u_stop ();
    end endgenerate

    // Red, green and blue; or Cr, Y and Cb.
    wire [23:0] pixel;
    wire [2:0]  pixel_control;

    generate if (FORMAT >= 4 || LIMITED) begin : g_converted
        tfpgen_colour_encoder #(.YCRCB(FORMAT >= 4), .LIMITED(LIMITED)) u_encoder (
            .clk(clk), .rgb(rgb), .out(pixel)
        );
        tfpgen_delay #(.WIDTH(3), .CLOCKS(3), .INIT(IDLE)) u_delay (
            .clk(clk), .in(control), .out(pixel_control)
        );
    end else begin : g_as_it_is
        assign {pixel_control, pixel} = {control, rgb};
        wire unused = clk;
    end endgenerate

    generate if (FORMAT < 8) begin : g_whole_pixels
        wire [7:0]  r = pixel[23:16], g = pixel[15:8], b = pixel[7:0];
        wire [11:0] high = FORMAT[1] ? {r[7:3], g[7:5], r[2:0], g[1]} : {r, g[7:4]};
        wire [11:0] low  = FORMAT[1] ? {g[4:2], b[7:3], g[0], b[2:0]} : {g[3:0], b};
        assign word         = FORMAT[0] ? {high, low} : {low, high};
        assign word_control = pixel_control;
        wire unused = &{1'b0, rst, IDLE, LINES_625};
    end else begin : g_422
        // A group takes both chroma values from its first pixel.
        reg  [1:0] phase  = 2'd0;
        reg  [7:0] waits  = 8'd0;
        wire       starts = FORMAT[1] ? !phase[0] : phase == 2'd0;
        wire [7:0] chroma = !starts ? waits : FORMAT[0] ? pixel[23:16] : pixel[7:0];
        wire [7:0] sample = !FORMAT[1] && phase[0] ? pixel[15:8] : chroma;
        always @(posedge clk) begin
            phase <= pixel_control[0] ? phase + 2'd1 : 2'd0;
            if (starts) waits <= FORMAT[0] ? pixel[7:0] : pixel[23:16];
        end

        if (FORMAT < 12) begin : g_sync_pins
            assign word         = {4'd0, FORMAT[1] ? pixel[15:8] : sample, 4'd0, sample};
            assign word_control = pixel_control;
            wire unused = &{1'b0, rst, LINES_625};
        end else begin : g_embedded
            wire [7:0] coded;
            tfpgen_bt656_coder #(.LINES_625(LINES_625)) u_coder (
                .clk(clk), .rst(rst), .in(sample), .de(pixel_control[0]), .hsync(pixel_control[1]),
                .out(coded)
            );
            assign {word_control, word} = {3'd0, {2{4'd0, coded}}};
            wire unused = pixel_control[2];
        end
    end endgenerate
endmodule

`default_nettype wire
