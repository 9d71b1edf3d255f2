// Where a licensed HDCP cipher attaches. There is no key, cipher or authentication here.
// `in` and `out` are {ctl[3:1], vsync, hsync, de, data[23:0]}; latency is two clocks.
//
// `encrypt` is sampled at the first VSYNC transition after active video. If it is high, `ctl3` is
// high for 8 pixels from that transition, and every active pixel until the next such sample is
// XORed with `mask`. The three strobes are silent in a frame that is not encrypted.
`default_nettype none

module tfpgen_hdcp_stub (
    input  wire        clk,
    input  wire [29:0] in,
    output reg  [29:0] out = 30'd0,
    output reg         ctl3 = 1'b0,        // in step with `out`
    input  wire        encrypt,
    input  wire [23:0] mask,
    output reg         pixel = 1'b0,       // `mask` is taken at the edge that ends this clock
    output reg         line_end = 1'b0,    // the clock after a line's last `pixel`
    output reg         frame_start = 1'b0  // the clock after `encrypt` is sampled high
);

    reg [29:0] waiting = 30'd0;  // for its mask
    reg        video_seen = 1'b0;
    reg        encrypting = 1'b0;

    wire de = in[24];
    wire between_frames = video_seen && in[26] != waiting[26];

    always @(posedge clk) begin
        waiting    <= in;
        video_seen <= de || (video_seen && !between_frames);
        if (between_frames) encrypting <= encrypt;

        frame_start <= between_frames && encrypt;
        pixel       <= de && encrypting;
        line_end    <= pixel && !de;
    end

    reg [2:0] ctl3_age = 3'd0;

    always @(posedge clk) begin
        out      <= {waiting[29:24], pixel ? waiting[23:0] ^ mask : waiting[23:0]};
        ctl3     <= frame_start || (ctl3 && ctl3_age != 3'd7);
        ctl3_age <= frame_start ? 3'd0 : ctl3_age + 3'd1;
    end

endmodule

`default_nettype wire
