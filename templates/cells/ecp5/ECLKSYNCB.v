// Simulation model of the ECP5 edge clock gate. STOP passes four falling edges and then holds the
// clock low, without a glitch. The gate starts closed.
`default_nettype none

module ECLKSYNCB (
    input  wire ECLKI,
    input  wire STOP,
    output wire ECLKO
);
  reg [3:0] open = 4'd0;
  always @(negedge ECLKI) open <= {open[2:0], !STOP};
  assign ECLKO = ECLKI & open[3];
endmodule

`default_nettype wire
