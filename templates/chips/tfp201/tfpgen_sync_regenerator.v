// The TFP201A's jitter immunity: the syncs change only at multiples of eight pixels from the fall
// of DE. They leave eight clocks after they enter.
//
// At each multiple the input is read a little ahead. Three pixels ahead rounds an edge to the
// nearest. Once an edge has been moved earlier it is looked for five ahead, and once moved later
// only one ahead, so that jitter cannot carry it across to the next multiple.
`default_nettype none

module tfpgen_sync_regenerator (
    input  wire clk,
    input  wire locked,
    input  wire de,
    input  wire hsync_in,
    input  wire vsync_in,
    output reg  hsync = 1'b0,
    output reg  vsync = 1'b0
);
    // Bit n is n clocks old. The pixel that leaves next is at bit NOW.
    localparam NOW = 7;
    reg [NOW-1:1] de_ago = 0;
    reg [NOW+1:1] h_ago  = 0;
    reg [NOW-1:2] v_ago  = 0;

    // A wrong bit can invert VSYNC for one pixel, which must not become eight.
    reg [2:1] v_raw = 2'b00;
    wire v_voted = vsync_in && v_raw[1] || vsync_in && v_raw[2] || v_raw[1] && v_raw[2];

    reg fell = 1'b0;  // the first blank pixel is one clock short of NOW
    always @(posedge clk) begin
        de_ago <= {de_ago[NOW-2:1], de};
        h_ago  <= {h_ago[NOW:1], hsync_in};
        v_raw  <= {v_raw[1], vsync_in};
        v_ago  <= {v_ago[NOW-2:2], v_voted};
        fell   <= de_ago[NOW-1] && !de_ago[NOW-2];
    end

    // In vertical blanking, the last line's length stands in for DE. The top bit means too long.
    reg [13:0] since_fall = 14'd0, length = 14'd0;
    reg [13:0] in_line    = 14'd2;  // two ahead, for the clocks that its end takes
    reg        line_ends  = 1'b0;
    reg [2:0]  phase      = 3'd0;
    always @(posedge clk) begin
        since_fall <= fell ? 14'd1 : since_fall + {13'd0, !since_fall[13]};
        if (fell) length <= since_fall;
        in_line   <= fell || line_ends ? 14'd2 : in_line + 14'd1;
        line_ends <= !fell && in_line == length;
        phase     <= fell || line_ends ? 3'd0 : phase + 3'd1;
    end

    // Of HSYNC's next edge in bit 0 and its last in bit 1, so the two change places at each edge.
    reg [1:0] seen = 2'b00, moved_later = 2'b00;
    reg       counting = 1'b0;  // DE has fallen since lock, so the multiples mean something

    wire [1:0] ahead = !seen[0]       ? {v_ago[NOW-3], h_ago[NOW-3]} :
                       moved_later[0] ? {v_ago[NOW-1], h_ago[NOW-1]} :
                                        {v_ago[NOW-5], h_ago[NOW-5]};

    always @(posedge clk) begin
        counting <= locked && (counting || fell);
        if (phase == 3'd0) begin
            {vsync, hsync} <= ahead;
            if (ahead[0] != hsync) begin
                seen        <= {1'b1, seen[1]};
                moved_later <= {h_ago[NOW+1] != hsync, moved_later[1]};
            end
        end
        if (!counting) seen <= 2'b00;
    end
endmodule

`default_nettype wire
