// Simulation model of the Gowin gate for a fast clock, which runs while CE is low. A change of CE acts
// at the fourth falling edge, so no pulse is cut short.
`default_nettype none

module DHCEN (
    input  wire CLKIN,
    input  wire CE,
    output wire CLKOUT
);
    reg [3:0] open = 4'd0;
    always @(negedge CLKIN) open <= {open[2:0], !CE};

    assign CLKOUT = CLKIN && open[3];
endmodule

`default_nettype wire
