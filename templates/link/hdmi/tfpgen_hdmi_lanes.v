// Puts preambles, guard bands and packets in the place of DVI's control tokens.
`default_nettype none

module tfpgen_hdmi_lanes (
    input  wire        clk,
    input  wire [1:0]  syncs,            // these four are two clocks ahead of `symbols`
    input  wire [8:0]  packet_bits,      // {lane 2's four, lane 1's four, the header's one}
    input  wire        in_packet,
    input  wire        starts_island,
    input  wire [29:0] dvi_symbols,      // and these five are one ahead
    input  wire        coded,
    input  wire        video_guard,
    input  wire        preamble,
    input  wire        island_preamble,
    output reg  [29:0] symbols = {3{10'h354}}
);
    localparam [9:0] CONTROL_1 = 10'h0AB, GUARD = 10'h133, VIDEO_GUARD = 10'h2CC;

    // TERC4: the symbols for 15 down to 0.
    localparam [159:0] CODES = {
        10'h2C3, 10'h163, 10'h271, 10'h28E, 10'h2C6, 10'h19C, 10'h139, 10'h2CC,
        10'h13C, 10'h18E, 10'h11E, 10'h171, 10'h2E2, 10'h2E4, 10'h263, 10'h29C
    };

    function [9:0] terc4(input [3:0] nibble);
        integer i;
        begin
            terc4 = 10'd0;
            for (i = 0; i < 16; i = i + 1) terc4 = terc4 | {10{nibble == i[3:0]}} & CODES[10*i +: 10];
        end
    endfunction

    reg [9:0] blue = 10'd0, green = 10'd0, red = 10'd0;

    always @(posedge clk) begin
        blue  <= terc4({!starts_island, packet_bits[0] || !in_packet, syncs});
        green <= in_packet ? terc4(packet_bits[4:1]) : GUARD;
        red   <= in_packet ? terc4(packet_bits[8:5]) : GUARD;

        symbols[9:0]   <= video_guard ? VIDEO_GUARD : coded ? blue : dvi_symbols[9:0];
        symbols[19:10] <= preamble ? CONTROL_1 : coded ? green : dvi_symbols[19:10];
        symbols[29:20] <= island_preamble ? CONTROL_1
                        : video_guard ? VIDEO_GUARD : coded ? red : dvi_symbols[29:20];
    end
endmodule

`default_nettype wire
