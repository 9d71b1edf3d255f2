// An island ends, with four clocks of control after it, before the video preamble of any line that has
// as much room as the line before.
`default_nettype none

module island_room_properties (
    input  wire clk,
    input  wire line_ends,
    input  wire due,
    input  wire wanted,
    output wire cover_tight_fit
);
    wire        coded, island_preamble, video_guard;
    wire [10:0] unused;
    tfpgen_island_framer u_framer (
        .clk(clk), .enable(1'b1), .line_ends(line_ends), .due(due), .open(unused[0]), .wanted(wanted),
        .next_packet(unused[1]), .position(unused[6:2]), .video_guard(video_guard), .in_packet(unused[7]),
        .starts_island(unused[8]), .coded(coded), .preamble(unused[9]), .island_preamble(island_preamble)
    );
    assign unused[10] = 1'b0;

    // Clocks since `line_ends`, or 0 once `due` has come. No island needs more than LONG.
    localparam [7:0] LONG = 8'd160;
    reg [7:0] room = 8'd0;
    reg [3:0] fitted = 4'd0;  // `fits`, in the line before
    reg [3:0] island_ago = 4'd0;
    reg [3:0] resting = 4'd0;

    // Whether it is enough for 4, 3, 2 and 1 packets.
    wire [3:0] fits      = {room >= 8'd145, room >= 8'd113, room >= 8'd81, room >= 8'd49};
    wire       in_island = island_preamble || coded && !video_guard;

    always @(posedge clk) begin
        room <= due ? 8'd0 : line_ends ? 8'd1 : room + {7'd0, room != 8'd0 && room != LONG};
        if (due) fitted <= fits;
        island_ago <= {island_ago[2:0], in_island};
        resting    <= due ? 4'd13 : resting - {3'd0, resting != 4'd0};
    end

    // Both need 14 clocks of blanking. A line ends after its pixels, or after the whole of one with none.
    always @* begin
        if (resting != 4'd0) assume (!line_ends && !due);
        if (line_ends) assume (!due && (room == 8'd0 || room == LONG));
        if (due && (fitted & ~fits) == 4'd0) assert (!in_island && island_ago[2:0] == 3'd0);
    end

    // ---- How the framer's registers follow `room`, which makes the induction short.

    /* verilator lint_off UNDRIVEN */
    wire [4:0] probe_fitted, probe_position;
    wire [3:0] probe_room, probe_left;
    wire       probe_starts, probe_measuring, probe_sending, probe_uncut, probe_idle;
    /* verilator lint_on UNDRIVEN */

    wire [2:0] begun;  // packets
    wire [4:0] position;
    wire [7:0] allowed = {3'd0, probe_room, 1'b0};
    assign {begun, position} = room + 8'd25;

    always @* begin
        assert (room <= LONG && (room == 8'd0 || resting == 4'd0));
        assert ((probe_room & ~fitted) == 4'd0);
        assert (!probe_idle || !probe_sending);
        if (island_preamble) assert (room != 8'd0 && room < 8'd10);
        if (!probe_measuring) assert (probe_fitted == 5'd0);
        if (!probe_starts) assert ((probe_fitted & ~{fits, room >= 8'd17}) == 5'd0);
        if (probe_measuring && !probe_starts) assert (room == LONG || room > 8'd1 && probe_position == position);
        if (probe_sending && probe_uncut) begin
            assert (probe_measuring && allowed[begun] && probe_left == probe_room >> begun);
        end
    end

    assign cover_tight_fit = due && fits == fitted && island_ago == 4'b1000;
endmodule

`default_nettype wire
