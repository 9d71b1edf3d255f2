// One ECP5 serial input: a delay of 0 to 127 taps of about 25 ps, then a sample on each edge of the
// shift clock, bits[0] first.
`default_nettype none

module tfpgen_lane_input (
    input  wire       clk_pixel,
    input  wire       clk_shift,
    input  wire       pad,
    input  wire [6:0] taps,     // wanted; the delay gains one in two pixel clocks
    output wire       arrived,
    output wire [1:0] bits
);
    wire load_n, move;
    tfpgen_delay_control u_control (
        .clk(clk_pixel), .taps(taps), .arrived(arrived), .load_n(load_n), .move(move)
    );

    wire delayed, unused_at_limit;
    DELAYF #(.DEL_MODE("USER_DEFINED"), .DEL_VALUE(0)) u_delay (
        .A(pad), .LOADN(load_n), .MOVE(move), .DIRECTION(1'b0), .Z(delayed), .CFLAG(unused_at_limit)
    );
    IDDRX1F u_cell (.D(delayed), .SCLK(clk_shift), .RST(1'b0), .Q0(bits[0]), .Q1(bits[1]));
endmodule

`default_nettype wire
