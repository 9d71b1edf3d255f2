// When an HDMI link sends what: each line's video preamble and guard band, and one data island a line.
//
//     line_ends                                                 due
//     | control | preamble | guard | packets | guard | control  | preamble | guard | pixels
//       4         8          2       32 each   2       4 or more  8          2
//
// Every line counts how many packets would fit between `line_ends` and `due`, and later islands are
// no longer. If `due` comes sooner all the same, the island is cut off: the picture always wins.
`default_nettype none

module tfpgen_island_framer (
    input  wire       clk,
    input  wire       enable,
    input  wire       line_ends,               // an island's preamble may start in two clocks
    input  wire       due,                     // a video preamble must start in one
    output wire       open,                    // islands fit

    input  wire       wanted,                  // a packet is waiting
    output reg        next_packet = 1'b0,      // one starts at the next clock
    output reg  [4:0] position = 5'd0,         // within it; five clocks ahead of `coded`

    output wire       in_packet,               // these two are a clock ahead of `coded`
    output reg        starts_island = 1'b0,
    output reg        coded = 1'b0,            // a guard band or a packet
    output reg        video_guard = 1'b0,
    output reg        preamble = 1'b0,         // of either kind
    output reg        island_preamble = 1'b0
);
    localparam PACKETS = 4;  // the most in an island

    // Counts of packets are rows of ones. `fitted` has an extra one, for the island's own 30 clocks.
    reg [PACKETS:0]   fitted = {PACKETS + 1{1'b0}};
    reg [PACKETS-1:0] room = {PACKETS{1'b0}}, left = {PACKETS{1'b0}};
    reg               measuring = 1'b0;

    reg       starts = 1'b0, opens = 1'b0;  // a line's count does; and with it an island
    reg       idle = 1'b1, uncut = 1'b0, sending = 1'b0;
    reg [6:1] sent = 6'd0;                  // `sending`, so many clocks ago
    reg [9:1] due_ago = 9'd0;
    reg       at_9 = 1'b0, at_30 = 1'b0, at_31 = 1'b0;

    wire may_start  = line_ends && idle && !starts;
    wire guard_next = |due_ago[9:8];

    assign {open, in_packet} = {room[0], sent[4]};

    always @(posedge clk) begin
        starts   <= may_start;
        opens    <= may_start && open && wanted;
        position <= starts ? 5'd27 : position + 5'd1;
        at_9     <= position == 5'd8 && !starts;
        at_30    <= position == 5'd29 && !starts;
        at_31    <= at_30;

        measuring <= !due && (starts || measuring);
        if (starts || due) fitted <= {PACKETS + 1{1'b0}};
        else if (at_9) fitted <= {fitted[PACKETS-1:0], measuring};
        if (!enable || due && starts) room <= {PACKETS{1'b0}};
        else if (due) room <= fitted[PACKETS:1];

        idle        <= !opens && (idle || at_9 && !sending);
        uncut       <= !due && (opens || uncut);
        next_packet <= at_30 && uncut && (island_preamble || sending && wanted && left[0]);
        if (at_31) sending <= next_packet;
        if (starts) left <= room;
        else if (next_packet) left <= left >> 1;

        due_ago         <= {due_ago[8:1], due};
        sent            <= due ? 6'd0 : {sent[5:1], sending && uncut};
        starts_island   <= sent[3] && !sent[4];
        video_guard     <= guard_next;
        coded           <= guard_next || !due && (sent[2] || sent[6]);
        island_preamble <= !due && (opens || island_preamble && !sent[2]);
        preamble        <= due || opens || preamble && !sent[2] && !due_ago[8];
    end
endmodule

`default_nettype wire
