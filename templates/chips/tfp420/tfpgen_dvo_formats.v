// Makes RGB, DE and syncs from any of the TFP420's 14 input formats, always 16 clocks later.
// `pins` and `control` are {vsync, hsync, de}. Formats 14 and 15 give blanking.
`default_nettype none

module tfpgen_dvo_formats (
    input  wire        clk,
    input  wire [ 3:0] format,   // FMT
    input  wire        limited,  // RGBF
    input  wire [11:0] rise,
    input  wire [11:0] fall,
    input  wire [ 2:0] pins,
    output wire [23:0] rgb,
    output wire [ 2:0] control
);

    reg is_rgb = 1'b1, is_422 = 1'b0, is_embedded = 1'b0, is_known = 1'b1;

    always @(posedge clk) begin
        is_rgb      <= format[3:2] == 2'b00;
        is_422      <= format[3];
        is_embedded <= format[3:1] == 3'b110;
        is_known    <= format[3:1] != 3'b111;
    end

    // Clocks 1 to 7: the bus waits for the syncs that may be in it. The number is the clock.
    wire [2:0] embedded_7, pins_7;
    wire [11:0] rise_5, fall_7;
    reg [11:0] rise_6 = 12'd0, rise_7 = 12'd0;

    tfpgen_embedded_syncs u_syncs (.clk(clk), .in(rise[7:0]), .control(embedded_7));
    tfpgen_delay #(.WIDTH(12), .CLOCKS(5)) u_rise (.clk(clk), .in(rise), .out(rise_5));
    tfpgen_delay #(.WIDTH(15), .CLOCKS(7)) u_rest (
        .clk(clk), .in({pins, fall}), .out({pins_7, fall_7}));
    always @(posedge clk) {rise_7, rise_6} <= {rise_6, rise_5};

    wire [2:0] control_7 = is_embedded ? embedded_7 : {pins_7[2:1], pins_7[0] && is_known};

    // Clock 8: three components for each clock.
    wire [23:0] unpacked, rebuilt;

    tfpgen_dvo_unpack u_unpack (
        .clk(clk), .order(format[1:0]), .rise(rise_7), .fall(fall_7), .pixel(unpacked));
    tfpgen_chroma u_chroma (
        .clk(clk), .both_edges(format[1]), .cr_first(format[0]), .de(control_7[0]),
        .rise(rise_7[7:0]), .fall(fall_7[7:0]), .next(rise_6[7:0]), .after_next(rise_5[7:0]),
        .pixel(rebuilt));

    // Clocks 9 to 16.
    tfpgen_colour_converter u_converter (
        .clk(clk), .is_rgb(is_rgb), .limited(limited), .in(is_422 ? rebuilt : unpacked), .rgb(rgb));
    tfpgen_delay #(.WIDTH(3), .CLOCKS(9)) u_control (.clk(clk), .in(control_7), .out(control));

endmodule

`default_nettype wire
