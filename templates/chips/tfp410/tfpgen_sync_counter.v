// Counts along one direction of the raster: pixels in a line, or lines in a frame. `count` is 1
// in the first pixel or line, so it is the total when `restart` comes again.
//
// The DE generator looks no further than 511 + 2047, and the meter wants only the low bits, so 12
// bits do. Bit 12 hides their wrap: it stays high from 3073 on, and until the first restart.
`default_nettype none

module tfpgen_sync_counter (
    input  wire        clk,
    input  wire        step,
    input  wire        restart,  // only together with `step`
    output reg  [12:0] count = 13'h1000
);

    always @(posedge clk) begin
        if (step) count <= restart ? 13'd1 : {count[12] || &count[11:10], count[11:0] + 12'd1};
    end

endmodule

`default_nettype wire
