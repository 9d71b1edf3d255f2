// Output pins that float while `enable` is low.
`default_nettype none

module tfpgen_bus_pins #(
    parameter WIDTH = 1  // pins; 1 or more
) (
    input  wire [WIDTH-1:0] enable,
    input  wire [WIDTH-1:0] levels,
    output wire [WIDTH-1:0] pads
);
    generate if (WIDTH < 1) begin : g_check
        WIDTH_must_be_1_or_more u_stop ();
    end endgenerate

    genvar i;
    generate for (i = 0; i < WIDTH; i = i + 1) begin : g_pin
        bufif1 u_buffer (pads[i], levels[i], enable[i]);
    end endgenerate
endmodule

`default_nettype wire
