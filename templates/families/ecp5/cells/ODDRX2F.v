// Simulation model of the ECP5 4:1 output register: D0 to D3 in turn, D0 and D2 while ECLK is high.
//
// SCLK captures the word. Counting ECLK's rising edges from 1 after RST falls, it moves on at edges
// 4, 6, 8 and so on, whatever SCLK's phase. With SCLK rising at such an edge k, D0 starts at k + 5.
//
// RST is not timed against ECLK. If it falls while ECLK runs, each cell may or may not count the
// first edge, which leaves lanes two bits apart. Stop ECLK with ECLKSYNCB around the release.
`default_nettype none

module ODDRX2F #(
    parameter [8*16-1:0] GSR = "ENABLED"
) (
    input  wire SCLK,
    input  wire ECLK,
    input  wire RST,
    input  wire D0,
    input  wire D1,
    input  wire D2,
    input  wire D3,
    output wire Q
);
`ifdef VERILATOR
    reg [31:0] sim_chance /*verilator public_flat_rw*/ = 0;  // seeded by the checker
`else
    reg [31:0] sim_chance = 0;
    initial sim_chance = $random;
`endif

    real last_edge = 0.0, last_period = 0.0;
    always @(posedge ECLK) begin
        last_period <= $realtime - last_edge;
        last_edge   <= $realtime;
    end

    reg [4:0] resets = 5'd0;
    always @(posedge RST) resets <= resets + 5'd1;

    reg [3:0] captured = 4'd0;
    always @(posedge SCLK or posedge RST)
        if (RST) captured <= 4'd0;
        else captured <= {D3, D2, D1, D0};

    reg released = 1'b0;
    reg [2:0] edges = 3'd0;  // 0, 1, 2, then 3 before an even edge and 4 before an odd one
    reg [3:0] held = 4'd0, shifter = 4'd0;
    reg high_phase = 1'b0, low_phase = 1'b0;

    always @(posedge ECLK or posedge RST)
        if (RST) begin
            {released, edges, held, shifter, low_phase} <= 13'd0;
        end else begin
            released <= 1'b1;
            if (released) edges <= edges == 3'd4 ? 3'd3 : edges + 3'd1;
            else edges <= {2'd0, !(sim_chance[resets] && $realtime - last_edge < 1.5 * last_period)};
            if (edges == 3'd3) {held, shifter} <= {captured, held};
            else shifter <= shifter >> 2;
            low_phase <= shifter[1];
        end

    always @(negedge ECLK or posedge RST)
        if (RST) high_phase <= 1'b0;
        else high_phase <= shifter[0];

    assign Q = ECLK ? high_phase : low_phase;

    generate
        if (GSR != "ENABLED" && GSR != "DISABLED") begin : g_check_gsr
            ODDRX2F_needs_GSR_ENABLED_or_DISABLED u_stop ();
        end
    endgenerate
endmodule

`default_nettype wire
