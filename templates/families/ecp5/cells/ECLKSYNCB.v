// Simulation model of the ECP5 edge clock gate. STOP passes four falling edges and then holds the
// clock low, without a glitch. The gate starts closed.
`default_nettype none

module ECLKSYNCB (
    input  wire ECLKI,
    input  wire STOP,
    output wire ECLKO
);
    reg [3:0] open = 4'd0;
    reg has_risen = 1'b0;  // a four-state simulator sees a fall from x at time 0
    always @(posedge ECLKI) has_risen <= 1'b1;
    always @(negedge ECLKI) if (has_risen) open <= {open[2:0], !STOP};
    assign ECLKO = ECLKI & open[3];
endmodule

`default_nettype wire
