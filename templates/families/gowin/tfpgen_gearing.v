// The fast clock of Gowin's 10:1 serializers, and the pixel clock, which is a fifth of it.
//
// Each serializer, like the divider, counts fast clocks from the end of its reset. If that end reached
// two of them on different edges, their lanes would be two or eight bits apart. So it comes while the
// fast clock is stopped. The sequence runs again after every loss of lock.
`default_nettype none

module tfpgen_gearing (
    input  wire clk_slow,    // runs freely
    input  wire clk_serial,  // from the PLL
    input  wire pll_locked,  // asynchronous
    output wire clk_edge,
    output wire clk_pixel,
    output reg  gear_reset = 1'b1,
    output reg  running    = 1'b0
);
    reg [1:0] locked = 2'b00;
    reg [4:0] count  = 5'd0;  // eight clocks each: stopped in reset, stopped out of it, and started
    reg       stop   = 1'b1;

    // Cleared without a clock, so that the shortest loss of lock is seen.
    always @(posedge clk_slow or negedge pll_locked) begin
        if (!pll_locked) begin
            {locked, count, running} <= 8'd0;
            {gear_reset, stop}       <= 2'b11;
        end else begin
            locked <= {locked[0], 1'b1};
            if (locked[1] && !running) count <= count + 5'd1;
            gear_reset <= count[4:3] == 2'd0;
            stop       <= !count[4];
            running    <= &count[4:3];
        end
    end

    DHCEN u_gate (.CLKIN(clk_serial), .CE(stop), .CLKOUT(clk_edge));
    CLKDIV #(.DIV_MODE("5")) u_divider (
        .HCLKIN(clk_edge), .RESETN(!gear_reset), .CALIB(1'b0), .CLKOUT(clk_pixel)
    );
endmodule

`default_nettype wire
