// Makes DE and the syncs of CEA-861's 480i and 576i from the codes in an ITU-R BT.656 stream.
// `control` is {vsync, hsync, de} for the byte that was at `in` seven clocks ago.
//
// A code is FF 00 00 XY, where XY has F, V and H; its protection bits are not used. Columns count from
// EAV, and lines from a change of F. The length of the blanking tells the two standards apart. A
// 525-line stream marks more lines as active than 480i has, so those are cropped.
`default_nettype none

module tfpgen_embedded_syncs (
    input  wire       clk,
    input  wire [7:0] in,
    output reg  [2:0] control = 3'b110
);

    localparam [10:0] START_525 = 38, WIDTH_525 = 124, HALF_525 = 858;
    localparam [10:0] START_625 = 24, WIDTH_625 = 126, HALF_625 = 864;
    localparam [10:0] BETWEEN_SAVS = 277;  // SAV follows column 271, or 283 with 625 lines
    localparam [8:0] VSYNC_LINES = 3, TOP_525 = 18, BOTTOM_525 = 258;

    // Clocks 1 to 4: find a code.
    reg [2:0] matched = 3'd0;
    reg eav = 1'b0, sav = 1'b0, f = 1'b0, v = 1'b0;

    always @(posedge clk) begin
        matched <= {matched[1:0] & {2{in == 8'h00}}, in == 8'hFF};
        eav     <= matched[2] && in[4];
        sav     <= matched[2] && !in[4];
        {f, v}  <= in[6:5];
    end

    // Clock 5: the place. Both counters stop at their top, so a stream that ends leaves blanking.
    reg [10:0] column = 11'h7FF;
    reg [8:0] line = 9'h1FF;
    reg column_full = 1'b1, second_field = 1'b1, is_625 = 1'b0, open = 1'b0;
    reg [3:0] opening = 4'd0;  // the four bytes of SAV

    always @(posedge clk) begin
        column_full <= !eav && &column[10:1];
        if (eav) column <= 11'd0;
        else if (!column_full) column <= column + 11'd1;

        if (eav) second_field <= f;
        if (eav && f != second_field) line <= 9'd0;
        else if (eav && !(&line)) line <= line + 9'd1;

        if (sav) is_625 <= column >= BETWEEN_SAVS;
        opening <= {opening[2:0], sav && !v};
        open    <= !eav && !sav && (open || opening[3]);
    end

    // Clock 6: compare for both standards and both fields. Bit 1 is for 625 lines, or the second
    // field.
    reg [1:0] past_start = 2'b11, past_end = 2'b11, past_half = 2'b11, in_crop = 2'b00;
    reg first_line = 1'b0, before_last = 1'b0, last_line = 1'b0;
    reg is_625_6 = 1'b0, second_field_6 = 1'b0, open_6 = 1'b0;

    always @(posedge clk) begin
        past_start  <= {column >= START_625, column >= START_525};
        past_end    <= {column >= START_625 + WIDTH_625, column >= START_525 + WIDTH_525};
        past_half   <= {column >= START_625 + HALF_625, column >= START_525 + HALF_525};
        in_crop     <= {line > TOP_525 && line <= BOTTOM_525, line >= TOP_525 && line < BOTTOM_525};
        first_line  <= line == 9'd0;
        before_last <= line < VSYNC_LINES;
        last_line   <= line == VSYNC_LINES;
        {is_625_6, second_field_6, open_6} <= {is_625, second_field, open && !column_full};
    end

    // Clock 7: choose.
    wire past_edge = second_field_6 ? past_half[is_625_6] : past_start[is_625_6];
    wire in_vsync = first_line ? past_edge : last_line ? !past_edge : before_last;
    wire in_hsync = past_start[is_625_6] && !past_end[is_625_6];

    always @(posedge clk) begin
        control <= {!in_vsync, !in_hsync, open_6 && (is_625_6 || in_crop[second_field_6])};
    end

endmodule

`default_nettype wire
