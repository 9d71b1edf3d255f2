// Judges an EDID's blocks as their bytes go by, and gathers what its CTA-861 blocks say of HDMI.
// The rules are Linux's. The base block clears what was gathered.
`default_nettype none

module tfpgen_edid_parser (
    input  wire       clk,
    input  wire       is_base,
    input  wire [6:0] index,              // this and `data` settle two clocks before `valid`
    input  wire [7:0] data,
    input  wire       valid,
    output reg        sums = 1'b0,        // the block's checksum is right
    output wire       is_edid,            // the base block's header and version will do
    output reg  [1:0] extensions = 2'd0,  // 3 stands for more, too
    output reg        hdmi = 1'b0,
    output reg        audio = 1'b0,
    output reg        selects_range = 1'b0
);
    localparam [7:0] HEADER_SUM = 8'hFA, CTA_TAG = 8'h02;
    localparam [2:0] AUDIO_TAG = 3'd1, VENDOR_TAG = 3'd3, EXTENDED_TAG = 3'd7;

    reg [6:0] data_end = 7'd0;  // of a CTA block's data blocks
    reg [4:0] left     = 5'd0;  // bytes to come of one of those
    reg [2:0] place    = 3'd0;  // in it, one-hot for the three bytes after its tag

    // Decoded in registers, since a byte is long.
    reg [3:0] at = 4'd0;  // one-hot, for the first four bytes
    reg in_header = 1'b0, at_version = 1'b0, at_count = 1'b0, in_data = 1'b0, at_tag = 1'b0;
    reg fits_header = 1'b0, fits_hdmi = 1'b0, fits_range = 1'b0;
    always @(posedge clk) begin
        at          <= index[6:2] == 5'd0 ? 4'd1 << index[1:0] : 4'd0;
        in_header   <= index[6:3] == 4'd0;
        at_version  <= index == 7'd18;
        at_count    <= index == 7'd126;
        in_data     <= index[6:2] != 5'd0 && index < data_end;
        at_tag      <= left == 5'd0;
        fits_header <= data == (index[2:0] == 3'd0 || index[2:0] == 3'd7 ? 8'h00 : 8'hFF);
        fits_hdmi   <= place == 3'd0 || data == {4'd0, {2{place[1]}}, {2{place[0]}}};  // 03 0C 00
        fits_range  <= place[0] ? data == 8'h00 : !place[1] || data[6];
    end

    // A header with one or two wrong bytes is mended before the sum is taken.
    reg [7:0] sum          = 8'd0;
    reg [2:0] misses       = 3'd0;  // a thermometer
    reg       version_is_1 = 1'b0;
    assign is_edid = !misses[2] && version_is_1;

    always @(posedge clk) begin
        sums <= sum == 8'd0;
        if (valid) sum <= is_base && in_header ? HEADER_SUM : at[0] ? data : sum + data;
        if (valid && is_base) begin
            if (at[0]) misses <= {2'b00, !fits_header};
            else if (in_header && !fits_header) misses <= {misses[1:0], 1'b1};
            if (at_version) version_is_1 <= data == 8'd1;
            if (at_count) extensions <= data[7:2] != 6'd0 ? 2'd3 : data[1:0];
        end
    end

    // A data block counts only once its last byte has come within the bounds.
    reg is_cta = 1'b0, has_data = 1'b0, may_be_audio = 1'b0, may_be_hdmi = 1'b0;
    reg may_be_range = 1'b0;

    always @(posedge clk) begin
        if (valid) begin
            if (at[0]) is_cta <= data == CTA_TAG;
            if (at[1]) has_data <= is_cta && (data[7:2] != 6'd0 || &data[1:0]);  // from revision 3
            if (at[2]) data_end <= has_data && !data[7] ? data[6:0] : 7'd0;
            if (at[3] && is_cta && data[6]) audio <= 1'b1;
            if (at_tag) begin
                hdmi          <= hdmi || may_be_hdmi;
                selects_range <= selects_range || may_be_range;
                if (may_be_audio) audio <= 1'b1;
            end
            if (!in_data) begin
                left <= 5'd0;
                {may_be_audio, may_be_hdmi, may_be_range} <= 3'b000;
            end else if (at_tag) begin
                left         <= data[4:0];
                place        <= 3'b001;
                may_be_audio <= data[7:5] == AUDIO_TAG;
                may_be_hdmi  <= data[7:5] == VENDOR_TAG && data[4:0] >= 5'd5;
                may_be_range <= data[7:5] == EXTENDED_TAG && data[4:1] != 4'd0;
            end else begin
                left         <= left - 5'd1;
                place        <= place << 1;
                may_be_hdmi  <= may_be_hdmi && fits_hdmi;
                may_be_range <= may_be_range && fits_range;
            end
            if (is_base) {hdmi, audio, selects_range} <= 3'b000;
        end
    end
endmodule

`default_nettype wire
