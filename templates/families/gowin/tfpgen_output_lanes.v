// The four TMDS pairs, each from a 10:1 serializer, bit 0 first. The clock lane takes the same path as
// the data.
//
// These pads do not float. A few clocks after `enable` falls, and at once in reset, every plus pin rests
// low and every minus pin high.
`default_nettype none

module tfpgen_output_lanes #(
    parameter       TRUE_LVDS = 0,       // the pairs have LVDS drivers, and not two CMOS ones
    parameter [3:0] INVERT    = 4'b0000  // lanes whose pair is crossed on the board
) (
    input  wire        clk_pixel,
    input  wire        clk_edge,
    input  wire        gear_reset,
    input  wire        enable,   // asynchronous
    input  wire [29:0] symbols,  // lanes 2, 1, 0
    output wire [3:0]  pads_p,
    output wire [3:0]  pads_n
);
    localparam [9:0] CLOCK_SYMBOL = 10'b00000_11111;

    wire [39:0] lanes = {CLOCK_SYMBOL, symbols};

    // All lanes start and stop with the same word.
    reg [1:0] sending = 2'b00;
    always @(posedge clk_pixel or posedge gear_reset) begin
        if (gear_reset) sending <= 2'b00;
        else sending <= {sending[0], enable};
    end

    genvar lane;
    generate for (lane = 0; lane < 4; lane = lane + 1) begin : g_lane
        // It drives nothing else, and so can sit beside its serializer.
        reg [9:0] word = 10'd0;
        always @(posedge clk_pixel or posedge gear_reset) begin
            if (gear_reset) word <= 10'd0;
            else word <= sending[1] ? lanes[10*lane +: 10] ^ {10{INVERT[lane]}} : 10'd0;
        end

        wire serial;
        OSER10 u_serializer (
            .D0(word[0]), .D1(word[1]), .D2(word[2]), .D3(word[3]), .D4(word[4]),
            .D5(word[5]), .D6(word[6]), .D7(word[7]), .D8(word[8]), .D9(word[9]),
            .PCLK(clk_pixel), .FCLK(clk_edge), .RESET(gear_reset), .Q(serial)
        );

        if (TRUE_LVDS) begin : g_true
            TLVDS_OBUF u_pair (.I(serial), .O(pads_p[lane]), .OB(pads_n[lane]));
        end else begin : g_emulated
            ELVDS_OBUF u_pair (.I(serial), .O(pads_p[lane]), .OB(pads_n[lane]));
        end
    end endgenerate
endmodule

`default_nettype wire
