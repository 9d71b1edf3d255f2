// The edge clock and its half for ECP5's 4:1 output cells, started as Lattice's FPGA-TN-02035 asks.
//
// Each cell counts edge clocks from the end of its reset. If that end reached two cells on different
// edges their lanes would be two bits apart, so it comes while the edge clock is stopped. The sequence
// runs again after every loss of lock.
`default_nettype none

module tfpgen_gearing (
    input  wire clk_slow,    // runs freely
    input  wire clk_serial,  // from the PLL
    input  wire pll_locked,  // asynchronous
    output wire clk_edge,
    output wire clk_shift,   // half of clk_edge
    output reg  gear_reset = 1'b1,
    output reg  running    = 1'b0
);
    localparam [2:0] WAIT = 3'd0, STOP = 3'd1, RESET = 3'd2, RELEASE = 3'd3, RUN = 3'd5;

    reg [2:0] step  = WAIT;
    reg [2:0] ticks = 3'd0;  // each step lasts eight clocks
    reg       stop  = 1'b0;

    // Cleared without a clock, so that the shortest loss of lock is seen.
    reg [1:0] locked = 2'b00;
    always @(posedge clk_slow or negedge pll_locked) begin
        if (!pll_locked) begin
            locked  <= 2'b00;
            running <= 1'b0;
        end else begin
            locked  <= {locked[0], 1'b1};
            running <= locked[1] && step == RUN;
        end
    end

    always @(posedge clk_slow) begin
        if (!locked[1]) {step, ticks} <= {WAIT, 3'd0};
        else if (step != RUN) {step, ticks} <= {step, ticks} + 6'd1;
        stop       <= step == STOP || step == RESET || step == RELEASE;
        gear_reset <= step == RESET;
    end

    ECLKSYNCB u_gate (.ECLKI(clk_serial), .STOP(stop), .ECLKO(clk_edge));
    CLKDIVF #(.DIV("2.0")) u_divider (
        .CLKI(clk_edge), .RST(gear_reset), .ALIGNWD(1'b0), .CDIVX(clk_shift)
    );
endmodule

`default_nettype wire
