// Turns HDMI's guard bands and data islands, which DVI's decoding takes for pixels, into blanking
// with their syncs. A DVI source passes unchanged. Four clocks.
//
// Whatever lies between two control periods is a run. It is HDMI's if it follows eight tokens of a
// preamble and starts with that preamble's guard band, of whose six symbols one may be wrong.
`default_nettype none

module tfpgen_island_filter (
    input  wire        clk,
    input  wire        locked_in,
    input  wire        de_in,
    input  wire [4:0]  control_in,       // CTL[3:1], VSYNC, HSYNC; held during a run, as is `ctl0`
    input  wire [23:0] rgb_in,
    input  wire        ctl0,
    input  wire        inverted,         // bit 9 of lane 0's symbol
    output reg         locked  = 1'b0,
    output reg         de      = 1'b0,
    output reg  [4:0]  control = 5'd0,
    output reg  [23:0] rgb     = 24'd0
);
    localparam [7:0] GUARD_2CC = 8'hAB, GUARD_133 = 8'h55;  // the two symbols, as bytes

    wire       terc4_valid;
    wire [3:0] terc4;
    tfpgen_terc4_decoder u_terc4 (
        .data(rgb_in[7:0]), .inverted(inverted), .valid(terc4_valid), .bits(terc4)
    );

    // A name's number says how many clocks old it is.
    reg        locked1  = 1'b0,  locked2  = 1'b0,  locked3  = 1'b0;
    reg        de1      = 1'b0,  de2      = 1'b0,  de3      = 1'b0;
    reg [4:0]  control1 = 5'd0,  control2 = 5'd0,  control3 = 5'd0;
    reg [23:0] rgb1     = 24'd0, rgb2     = 24'd0, rgb3     = 24'd0;
    reg [2:0]  syncs1   = 3'd0,  syncs2   = 3'd0,  syncs3   = 3'd0;  // TERC4's: valid, VSYNC, HSYNC
    reg [2:0]  fits1    = 3'd0;  // the lanes that have the guard band's symbol
    reg        ctl0_1   = 1'b0;

    wire for_island = control_in[3];

    always @(posedge clk) begin
        {locked3, de3, control3, rgb3, syncs3} <= {locked2, de2, control2, rgb2, syncs2};
        {locked2, de2, control2, rgb2, syncs2} <= {locked1, de1, control1, rgb1, syncs1};
        {locked1, de1, control1, rgb1, ctl0_1} <= {locked_in, de_in, control_in, rgb_in, ctl0};
        syncs1   <= {terc4_valid, terc4[1:0]};
        fits1[0] <= for_island ? &terc4[3:2] : rgb_in[7:0] == GUARD_2CC;
        fits1[1] <= rgb_in[15:8] == GUARD_133;
        fits1[2] <= rgb_in[23:16] == (for_island ? GUARD_133 : GUARD_2CC);
    end

    // Lock may come in the middle of a preamble. CTL1 and CTL3 are judged by their held levels, which
    // one wrong bit does not change.
    reg [3:0] preamble = 4'd8;  // its tokens, up to 8
    always @(posedge clk) begin
        if (!locked1) preamble <= 4'd8;
        else preamble <= ctl0_1 && !de1 ? preamble + {3'd0, !preamble[3]} : 4'd0;
    end
    wire announced = preamble[3] && !control1[2] && !control1[4];

    wire all_fit  = &fits1;
    wire most_fit = fits1[0] && fits1[1] || fits1[0] && fits1[2] || fits1[1] && fits1[2];

    reg first_exact = 1'b0, first_near = 1'b0;
    reg guarded     = 1'b0;  // like all that follows, of the symbol that is three clocks old
    always @(posedge clk) begin
        {first_exact, first_near} <= announced ? {all_fit, most_fit} : 2'b00;
        guarded <= first_exact && most_fit || first_near && all_fit;
    end

    // The eyes are tracked in the spare line, and the core may then come in on the middle of an island.
    // That is 512 to 575 clocks into the line, where no sync changes and a symbol may be false.
    wire spare_line;
    tfpgen_spare_line u_spare (.clk(clk), .de(de), .starts(spare_line));

    reg [9:0] timer = 10'd576;
    always @(posedge clk) timer <= spare_line ? 10'd0 : timer + {9'd0, !(timer[9] && timer[6])};
    wire resuming = timer[9] && !timer[6];

    reg is_hdmi   = 1'b0, is_dvi = 1'b0;  // by the last run, if there was one since lock
    reg first     = 1'b0;                 // of a run
    reg unhidden  = 1'b0;                 // a pixel, unless it is `guarded`
    reg in_island = 1'b0;                 // after its first clock
    reg joined    = 1'b0;                 // the run has no guard band

    wire starts    = de2 && !de3;
    wire pixel     = unhidden && !guarded;
    wire goes_on   = guarded ? control3[3] : de3 && !unhidden && (first || in_island);
    wire has_syncs = guarded ? control3[3] : in_island && !(joined && resuming);
    wire shows_ctl = first ? pixel : is_dvi;

    always @(posedge clk) begin
        first     <= starts;
        unhidden  <= starts ? !(resuming && is_hdmi) : de2 && !guarded && !goes_on;
        in_island <= de2 && goes_on;
        is_dvi    <= locked3 && shows_ctl;
        is_hdmi   <= locked3 && (first ? !pixel : is_hdmi);
        if (first) joined <= !guarded;

        locked       <= locked3;
        de           <= pixel;
        rgb          <= pixel ? rgb3 : 24'd0;
        control[4:2] <= shows_ctl ? control3[4:2] : 3'd0;
        if (has_syncs && syncs3[2]) control[1:0] <= syncs3[1:0];
        else if (!has_syncs && !in_island) control[1:0] <= control3[1:0];
    end
endmodule

`default_nettype wire
