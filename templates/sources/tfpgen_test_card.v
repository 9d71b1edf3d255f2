// A test card: a white and a black one-pixel border, eight colour bars, and red, green, blue and grey
// ramps. `rgb` follows x and y by two clocks; x must count up by one while `de` is high.
`default_nettype none

module tfpgen_test_card #(
    parameter [11:0] WIDTH   = 640,  // in pixels; 2 or more
    parameter [11:0] HEIGHT  = 480,  // in lines; 1 or more
    parameter [0:0]  DOUBLED = 0     // each x lasts two clocks
) (
    input  wire        clk,
    input  wire [11:0] x,
    input  wire [11:0] y,
    input  wire        de,
    output reg  [23:0] rgb = 24'd0
);
    generate if (WIDTH < 2) begin : g_check
        WIDTH_must_be_2_or_more u_stop ();
    end else if (HEIGHT == 0) begin : g_check
        HEIGHT_must_be_1_or_more u_stop ();
    end endgenerate

    localparam [11:0] BAR_LAST    = (WIDTH - 12'd1) / 12'd8;
    localparam [11:0] RAMPS_TOP   = HEIGHT / 12'd2;
    localparam [11:0] RAMP_HEIGHT = (HEIGHT - RAMPS_TOP + 12'd3) / 12'd4;
    localparam [15:0] RAMP_STEP   = 16'hffff / {4'd0, WIDTH - 12'd1};

    // These keep pace with x, in place of a division and a multiplication.
    reg [11:0] bar_x = 12'd0;
    reg [2:0]  bar   = 3'd0;
    reg [15:0] ramp  = 16'd0;
    reg        again = 1'b0;
    always @(posedge clk) begin
        again <= de && !again;
        if (!DOUBLED || again || !de) begin
            bar_x <= de && bar_x != BAR_LAST ? bar_x + 12'd1 : 12'd0;
            bar   <= de ? bar + {2'd0, bar_x == BAR_LAST} : 3'd0;
            ramp  <= de ? ramp + RAMP_STEP : 16'd0;
        end
    end

    reg       outer = 1'b0, inner = 1'b0, in_bars = 1'b0;
    reg [2:0] bar_channels = 3'd0;  // red, green, blue
    reg [2:0] above        = 3'd0;  // the second, the third and the fourth ramp
    reg [7:0] ramp_level = 8'd0;
    always @(posedge clk) begin
        outer         <= x == 12'd0 || x == WIDTH - 12'd1 || y == 12'd0 || y == HEIGHT - 12'd1;
        inner         <= x == 12'd1 || x == WIDTH - 12'd2 || y == 12'd1 || y == HEIGHT - 12'd2;
        in_bars       <= y < RAMPS_TOP;
        bar_channels  <= ~{bar[1], bar[2], bar[0]};
        ramp_level    <= ramp[15:8];
        above         <= {y < RAMPS_TOP + RAMP_HEIGHT, y < RAMPS_TOP + RAMP_HEIGHT * 12'd2,
                          y < RAMPS_TOP + RAMP_HEIGHT * 12'd3};
    end

    wire [2:0] ramp_channels = above[0] ? above & ~(above >> 1) : 3'b111;
    wire [2:0] lit   = outer ? 3'b111 : inner ? 3'b000 : in_bars ? bar_channels : ramp_channels;
    wire [7:0] level = outer || in_bars ? 8'hff : ramp_level;
    always @(posedge clk) rgb <= {{8{lit[2]}}, {8{lit[1]}}, {8{lit[0]}}} & {3{level}};
endmodule

`default_nettype wire
