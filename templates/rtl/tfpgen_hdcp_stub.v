// Where a licensed HDCP cipher attaches. There is no key, cipher or authentication here.
// `in` and `out` are {ctl[3:1], vsync, hsync, de, data[23:0]}; latency is one clock.
//
// `encrypt` is sampled at the first VSYNC transition after active video. If it is high, `ctl3` is
// high for 8 pixels from that transition, and every active pixel until the next such sample is
// XORed with `mask`. The three strobes are silent in a frame that is not encrypted.
`default_nettype none

module tfpgen_hdcp_stub (
    input  wire        clk,
    input  wire [29:0] in,
    output reg  [29:0] out = 30'd0,
    output reg         ctl3 = 1'b0,         // in step with `out`
    input  wire        encrypt,
    input  wire [23:0] mask,
    output wire        pixel,               // `mask` is taken at the edge that ends this clock
    output reg         line_end = 1'b0,     // one clock, soon after a line's last `pixel`
    output reg         frame_start = 1'b0   // one clock, the first of `ctl3`
);

  reg       video_seen = 1'b0;
  reg       encrypting = 1'b0;
  reg [2:0] ctl3_age = 3'd0;

  wire de = in[24];
  wire de_before = out[24];
  wire between_frames = video_seen && in[26] != out[26];
  wire starting = between_frames && encrypt;

  assign pixel = de && encrypting;

  always @(posedge clk) begin
    out <= {in[29:24], pixel ? in[23:0] ^ mask : in[23:0]};

    video_seen <= de || (video_seen && !between_frames);
    if (between_frames) encrypting <= encrypt;

    frame_start <= starting;
    line_end    <= encrypting && de_before && !de;
    ctl3        <= starting || (ctl3 && ctl3_age != 3'd7);
    ctl3_age    <= starting ? 3'd0 : ctl3_age + 3'd1;
  end

endmodule

`default_nettype wire
