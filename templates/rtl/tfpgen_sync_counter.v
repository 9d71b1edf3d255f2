// Counts along one direction of the raster: pixels in a line, or lines in a frame. `count` is 1
// in the first pixel or line, so it is the total when `restart` comes again.
//
// The DE generator looks no further than 511 + 2047, and the meter wants only the low bits, so 12
// bits do. `beyond` hides the wrap: it is high from about 3072, and until the first restart.
`default_nettype none

module tfpgen_sync_counter (
    input  wire        clk,
    input  wire        step,
    input  wire        restart,  // only together with `step`
    output reg  [11:0] count = 12'd0,
    output reg         beyond = 1'b1
);

  always @(posedge clk) begin
    if (step) begin
      count  <= restart ? 12'd1 : count + 12'd1;
      beyond <= !restart && (beyond || &count[11:10]);
    end
  end

endmodule

`default_nettype wire
