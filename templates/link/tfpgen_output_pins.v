// Drives one leg of each of the four TMDS pairs.
`default_nettype none

module tfpgen_output_pins #(
    parameter WIDTH = 2  // bits for each lane in a shift clock; 2 or 4
) (
    input  wire               clk_shift,
    input  wire               clk_edge,
    input  wire               gear_reset,
    input  wire               enable,  // asynchronous; the pins float while it is low
    input  wire [4*WIDTH-1:0] bits,
    output wire [3:0]         pads
);
    generate if (WIDTH != 2 && WIDTH != 4) begin : g_check
        WIDTH_must_be_2_or_4 u_stop ();
    end endgenerate

    genvar lane;
    generate for (lane = 0; lane < 4; lane = lane + 1) begin : g_lane
        tfpgen_output_pad u_pad (
            .clk_shift(clk_shift), .clk_edge(clk_edge), .gear_reset(gear_reset), .enable(enable),
            .bits(bits[WIDTH*lane +: WIDTH]), .pad(pads[lane])
        );
    end endgenerate
endmodule

`default_nettype wire
