// Puts eight colour bars in the picture's place while `on` is high. One clock of latency. Each bar
// is an eighth as wide as the line before, and the last takes what is left.
`default_nettype none

module tfpgen_colour_bars (
    input  wire        clk,
    input  wire        on,
    input  wire        de,
    input  wire [23:0] in,
    output reg  [23:0] out = 24'd0
);

    reg        de_before = 1'b0;
    reg [12:0] length = 13'd0;
    reg [ 9:0] width = 10'd0;
    reg [ 9:0] in_bar = 10'd1;  // counts from 1
    reg [ 2:0] bar = 3'd0;

    wire bar_ends = in_bar == width;

    always @(posedge clk) begin
        de_before <= de;
        length    <= de ? length + 13'd1 : 13'd0;
        if (de_before && !de) width <= length[12:3];

        in_bar <= de && !bar_ends ? in_bar + 10'd1 : 10'd1;
        if (!de) bar <= 3'd0;
        else if (bar_ends && bar != 3'd7) bar <= bar + 3'd1;

        out <= on ? ~{{8{bar[1]}}, {8{bar[2]}}, {8{bar[0]}}} : in;
    end

endmodule

`default_nettype wire
