// {Cr, Y, Cb} to RGB by ITU-R BT.601, or RGB as it is; a limited range is expanded to the full one.
// Eight clocks of latency. The factors have 8 fraction bits, which keeps the rounded and clamped
// result within 1 of the exact one.
`default_nettype none

module tfpgen_colour_converter (
    input  wire        clk,
    input  wire        is_rgb,
    input  wire        limited,  // 16 to 235, and 16 to 240 for chroma
    input  wire [23:0] in,
    output wire [23:0] rgb
);

    // Each is {for the limited range, for the full one}.
    localparam [19:0] GAIN = {10'd298, 10'd256};
    localparam [19:0] CR_RED = {10'd409, 10'd359}, CR_GREEN = {10'd208, 10'd183};
    localparam [19:0] CB_BLUE = {10'd516, 10'd454}, CB_GREEN = {10'd100, 10'd88};

    // Clock 1. RGB passes as three grey pixels, one on each channel.
    reg [23:0] levels = 24'd0;
    reg [7:0] cr = 8'd128, cb = 8'd128;

    always @(posedge clk) begin
        levels   <= is_rgb ? in : {3{in[15:8]}};
        {cr, cb} <= is_rgb ? {2{8'd128}} : {in[23:16], in[7:0]};
    end

    // Clocks 2 to 5. The products are of unsigned values; the offsets come off afterwards.
    wire [17:0] cr_red, cr_green, cb_green, cb_blue;

    tfpgen_shift_add #(.FACTORS(CR_RED)) u_cr_red (
        .clk(clk), .which(limited), .in(cr), .out(cr_red));
    tfpgen_shift_add #(.FACTORS(CR_GREEN)) u_cr_green (
        .clk(clk), .which(limited), .in(cr), .out(cr_green));
    tfpgen_shift_add #(.FACTORS(CB_GREEN)) u_cb_green (
        .clk(clk), .which(limited), .in(cb), .out(cb_green));
    tfpgen_shift_add #(.FACTORS(CB_BLUE)) u_cb_blue (
        .clk(clk), .which(limited), .in(cb), .out(cb_blue));

    // Rounding, black level and the chroma's 128, for one range. Sums are signed, in 19 bits.
    function [18:0] offset(input integer channel, input integer range);
        reg [18:0] gain, red, green, blue;
        begin
            gain   = {9'd0, GAIN[10*range+:10]};
            red    = {9'd0, CR_RED[10*range+:10]};
            green  = {9'd0, CR_GREEN[10*range+:10]} + {9'd0, CB_GREEN[10*range+:10]};
            blue   = {9'd0, CB_BLUE[10*range+:10]};
            offset = 19'd128 - (range == 1 ? gain << 4 : 19'd0) +
                     ((channel == 2 ? -red : channel == 1 ? green : -blue) << 7);
        end
    endfunction

    genvar channel;
    generate
        for (channel = 0; channel < 3; channel = channel + 1) begin : g_channel  // blue, green, red
            localparam [18:0] FULL = offset(channel, 0), LIMITED = offset(channel, 1);

            wire [17:0] scaled;
            tfpgen_shift_add #(.FACTORS(GAIN)) u_gain (
                .clk(clk), .which(limited), .in(levels[8*channel+:8]), .out(scaled));

            // Clocks 6 to 8.
            reg [18:0] grey = 19'd0, sum = 19'd0;
            reg [17:0] colour = 18'd0;
            reg [ 7:0] clamped = 8'd0;

            always @(posedge clk) begin
                grey    <= {1'b0, scaled} + (limited ? LIMITED : FULL);
                colour  <= channel == 2 ? cr_red : channel == 1 ? cr_green + cb_green : cb_blue;
                sum     <= channel == 1 ? grey - {1'b0, colour} : grey + {1'b0, colour};
                clamped <= sum[18] ? 8'd0 : sum[17:16] != 2'b00 ? 8'd255 : sum[15:8];
            end

            assign rgb[8*channel+:8] = clamped;
            wire unused_fraction = &{1'b0, sum[7:0]};
        end
    endgenerate

endmodule

`default_nettype wire
