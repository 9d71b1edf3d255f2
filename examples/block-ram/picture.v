// A 40 x 30 picture from block RAM, magnified to fill the screen. tfpgen finds the data file by
// itself, since its name reaches $readmemh through a parameter.
`default_nettype none

module picture #(
    parameter PIXELS    = "sunset.hex",  // three hex digits a pixel: red, green, blue
    parameter ZOOM_LOG2 = 4              // each pixel becomes a square of 2 ** ZOOM_LOG2
) (
    input  wire                 clk,
    input  wire [ZOOM_LOG2+5:0] x,
    input  wire [ZOOM_LOG2+4:0] y,
    output wire [3:0]           r,
    output wire [3:0]           g,
    output wire [3:0]           b
);
    localparam [10:0] COLUMNS = 40, ROWS = 30;

    reg [11:0] pixels[0:COLUMNS*ROWS-1];
    initial $readmemh(PIXELS, pixels);

    wire [10:0] column = {5'd0, x[ZOOM_LOG2+:6]};
    wire [10:0] row    = {6'd0, y[ZOOM_LOG2+:5]};
    wire        unused = &{x, y};

    // One clock for the address and one for the read. Block RAM has only a clocked read.
    reg [10:0] address = 11'd0;
    reg [11:0] pixel;
    always @(posedge clk) begin
        address <= row * COLUMNS + column;
        pixel   <= pixels[address];
    end
    assign {r, g, b} = pixel;
endmodule

`default_nettype wire
