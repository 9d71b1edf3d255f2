// The AVI, audio and product InfoFrames. Each is sent when islands begin, and then once a field.
`default_nettype none

module tfpgen_info_frames #(
    parameter [6:0]   VIC     = 0,     // the mode's number in CTA-861, or 0
    parameter [1:0]   ASPECT  = 0,     // 1: 4:3. 2: 16:9. 0: not said
    parameter [0:0]   DOUBLED = 0,     // each pixel is sent twice
    parameter [1:0]   RANGE   = 0,     // 1: limited. 2: full. 0: what a sink assumes for the mode
    parameter [127:0] PRODUCT = "DVI"  // up to 16 characters
) (
    input  wire       clk,
    input  wire       open,
    input  wire       plays,
    input  wire       names_range,       // low sends RANGE as 0
    input  wire       vsync,
    output wire [2:0] waiting,           // {product, audio, AVI}
    input  wire [2:0] send,
    input  wire [4:0] position,
    output reg        header = 1'b0,     // two clocks later
    output reg  [7:0] pairs = 8'd0       // two bits of each subpacket
);
    localparam [127:0] VENDOR = "tfpgen";

    // A string with its first character lowest.
    function [127:0] in_order(input [127:0] text);
        integer i;
        begin
            in_order = 128'd0;
            for (i = 0; i < 16; i = i + 1)
                if (text[8*i +: 8] != 8'd0) in_order = {in_order[119:0], text[8*i +: 8]};
        end
    endfunction

    // {bytes 27 to 1, the checksum, the header}
    function [247:0] frame(input [215:0] bytes, input [23:0] header_bytes);
        integer i;
        begin
            frame = {bytes, 8'd0 - header_bytes[7:0] - header_bytes[15:8] - header_bytes[23:16], header_bytes};
            for (i = 0; i < 27; i = i + 1) frame[31:24] = frame[31:24] - bytes[8*i +: 8];
        end
    endfunction

    // RGB, and the whole picture is active.
    function [247:0] avi(input [1:0] range);
        avi = frame({183'd0, DOUBLED, 1'b0, VIC, 4'd0, range, 4'd0, ASPECT, 12'h810}, 24'h0D0282);
    endfunction

    localparam [127:0] VENDOR_BYTES = in_order(VENDOR);
    localparam [247:0] AVI_PLAIN    = avi(2'd0);
    localparam [247:0] AVI_RANGED   = avi(RANGE);
    localparam [247:0] AUDIO        = frame(216'd1, 24'h0A0184);  // two channels; the stream says the rest
    localparam [247:0] SOURCE       = frame({24'd0, in_order(PRODUCT), VENDOR_BYTES[63:0]}, 24'h190183);

    // {pairs, header} at one position. The check bytes' places read 0.
    function [8:0] slice(input [247:0] bytes, input [4:0] at);
        integer i, sub;
        begin
            slice = 9'd0;
            for (i = 0; i < 28; i = i + 1) begin
                if (i < 24) slice[0] = slice[0] || at == i[4:0] && bytes[i];
                for (sub = 0; sub < 4; sub = sub + 1)
                    slice[1+2*sub +: 2] = slice[1+2*sub +: 2] | {2{at == i[4:0]}} & bytes[24+56*sub+2*i +: 2];
            end
        end
    endfunction

    reg [2:0] asked = 3'b111, send_1 = 3'd0;
    reg [8:0] avi_1 = 9'd0, audio_1 = 9'd0, source_1 = 9'd0;
    reg       vsync_before = 1'b0, new_field = 1'b0;

    assign waiting = asked & {1'b1, plays, 1'b1};

    always @(posedge clk) begin
        vsync_before <= vsync;
        new_field    <= vsync && !vsync_before || !open;
        asked        <= asked & ~send | {3{new_field}};

        send_1   <= send;
        avi_1    <= slice(names_range ? AVI_RANGED : AVI_PLAIN, position);
        audio_1  <= slice(AUDIO, position);
        source_1 <= slice(SOURCE, position);
        {pairs, header} <= {9{send_1[0]}} & avi_1 | {9{send_1[1]}} & audio_1 | {9{send_1[2]}} & source_1;
    end
endmodule

`default_nettype wire
