// A design as written for a VGA port with four bits a colour. It makes its own timing and has its
// own names for everything; the config's "ports" says which is which.
`default_nettype none

module vga_demo #(
    parameter int DEPTH = 4  // bits of each colour; 1 to 8
) (
    input  wire              pixel_clock,
    input  wire              reset_n,
    output logic [DEPTH-1:0] vga_r,
    output logic [DEPTH-1:0] vga_g,
    output logic [DEPTH-1:0] vga_b,
    output logic             vga_visible,  // VGA has no such wire, but DVI needs it
    output logic             vga_hs,
    output logic             vga_vs
);
    logic [9:0] column, line;
    logic       visible, hsync, vsync;

    vga_timing timing (.clock(pixel_clock), .*);

    // The syncs go through the same number of registers as the colours.
    always_ff @(posedge pixel_clock) begin
        vga_r <= DEPTH'(column >> 4);
        vga_g <= DEPTH'(line >> 4);
        vga_b <= DEPTH'((column ^ line) >> 2);
        {vga_visible, vga_hs, vga_vs} <= {visible, hsync, vsync};
    end
endmodule

`default_nettype wire
