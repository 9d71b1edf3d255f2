// Plays the host for an on-chip source: puts one pixel a clock on the chip's 24- or 12-wire bus, for
// the chosen latching edge.
`default_nettype none

module tfpgen_bus_driver #(
    parameter BUS_WIDTH = 24,  // data wires; 12 or 24
    parameter RISING    = 1    // 1: the rising edge latches; with 12 wires, the low half
) (
    input  wire                 clk,
    input  wire [23:0]          rgb,
    input  wire [2:0]           control,  // VSYNC, HSYNC, DE
    output wire [BUS_WIDTH-1:0] data,
    output wire [2:0]           bus_control
);
    generate if (BUS_WIDTH == 24) begin : g_24_wires
        reg [26:0] word = 27'd0;
        always @(posedge clk) word <= {control, rgb};
        assign {bus_control, data} = word;
        wire unused = RISING != 0;
    end else if (BUS_WIDTH == 12) begin : g_12_wires
        reg [23:0] pixel        = 24'd0;
        reg [2:0]  held_control = 3'd0;
        always @(posedge clk) {held_control, pixel} <= {control, rgb};
        assign bus_control = held_control;

        // Each half leaves on the edge before the one that latches it. The bus is the XOR of a
        // register for each edge, which keeps the clock out of the data path.
        reg [11:0] from_rise = 12'd0, from_fall = 12'd0;
        always @(posedge clk) from_rise <= from_fall ^ (RISING ? pixel[23:12] : rgb[11:0]);
        always @(negedge clk) from_fall <= from_rise ^ (RISING ? pixel[11:0] : pixel[23:12]);
        assign data = from_rise ^ from_fall;
    end else begin : g_check
        BUS_WIDTH_must_be_12_or_24 u_stop ();
    end endgenerate
endmodule

`default_nettype wire
