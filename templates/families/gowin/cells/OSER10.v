// Simulation model of the Gowin 10:1 serializer: D0 to D9 in turn, the even bits while FCLK is high.
//
// PCLK captures the word. At every fifth rising edge of FCLK after RESET falls, it moves to a holding
// register, and the one before it to the shifter. Routes that no tool times decide which fifth, so the
// seed does, alike for all cells. D0 then starts 7 to 11 periods of FCLK after PCLK's edge.
//
// RESET is not timed against FCLK. If it falls while FCLK runs, the cell tells the checker, and it may
// miss an edge that comes within a quarter of a period. Stop FCLK with DHCEN around the release.
`default_nettype none

module OSER10 #(
    parameter [8*8-1:0] GSREN = "false",
    parameter [8*8-1:0] LSREN = "true"
) (
    input  wire D0, D1, D2, D3, D4, D5, D6, D7, D8, D9,
    input  wire PCLK,
    input  wire FCLK,
    input  wire RESET,
    output wire Q
);
    // The checker seeds these two, and reads the third.
    reg [31:0] sim_chance /*verilator public_flat_rw*/ = 0;
    reg [31:0] sim_shared_chance /*verilator public_flat_rw*/ = 0;
    reg [31:0] sim_reset_races /*verilator public_flat_rd*/ = 0;

    wire reset = LSREN == "true" && RESET;
    wire unused = &{1'b0, GSREN};

    // The shorter of the last two gaps between edges is no pause.
    real last_edge = 0.0, last_gap = 0.0, last_period = 0.0, released_at = 0.0;
    always @(posedge FCLK) begin
        last_period <= $realtime - last_edge < last_gap ? $realtime - last_edge : last_gap;
        last_gap    <= $realtime - last_edge;
        last_edge   <= $realtime;
    end
    always @(negedge reset) begin
        released_at <= $realtime;
        if ($realtime - last_edge < 1.5 * last_period) sim_reset_races <= sim_reset_races + 1;
    end

    reg [9:0] captured = 10'd0;
    always @(posedge PCLK or posedge reset)
        if (reset) captured <= 10'd0;
        else captured <= {D9, D8, D7, D6, D5, D4, D3, D2, D1, D0};

    reg started = 1'b0;
    reg [31:0] edges = 0;  // of the five
    reg [9:0] held = 10'd0, shifter = 10'd0;
    reg high_phase = 1'b0, low_phase = 1'b0;

    always @(posedge FCLK or posedge reset)
        if (reset) begin
            {started, held, shifter, low_phase} <= 22'd0;
        end else if (!started) begin
            started <= $realtime - released_at >= last_period * (sim_chance % 16) / 64;
            edges <= (sim_shared_chance % 5 + 1) % 5;
        end else begin
            edges <= edges == 4 ? 0 : edges + 1;
            if (edges == 4) {held, shifter} <= {captured, held};
            else shifter <= shifter >> 2;
            low_phase <= shifter[1];
        end

    always @(negedge FCLK or posedge reset)
        if (reset) high_phase <= 1'b0;
        else high_phase <= shifter[0];

    assign Q = FCLK ? high_phase : low_phase;
endmodule

`default_nettype wire
