// Three serial lanes to ten bits a pixel clock each, every lane sampled in the middle of its eye.
`default_nettype none

module tfpgen_bit_recovery (
    input  wire        clk_pixel,
    input  wire        clk_shift,  // five times clk_pixel, from the same PLL
    input  wire        rst,        // asynchronous
    input  wire        locked,     // the PLL's; asynchronous
    input  wire [2:0]  pads,
    input  wire        de,         // as the core decodes it
    output wire [29:0] words,      // lanes 2, 1, 0, each earliest in its bit 0
    output wire        ready
);
    wire align, running;
    tfpgen_startup u_startup (
        .clk_pixel(clk_pixel), .rst(rst), .locked(locked), .align(align), .ready(running)
    );

    wire [5:0]  bits;
    wire [29:0] raw;
    tfpgen_deserializer u_deserializer (
        .clk_pixel(clk_pixel), .clk_shift(clk_shift), .align(align), .bits(bits), .words(raw)
    );

    wire spare_line;
    tfpgen_spare_line u_spare (.clk(clk_pixel), .de(de), .starts(spare_line));

    wire [2:0] found;
    genvar lane;
    generate for (lane = 0; lane < 3; lane = lane + 1) begin : g_lane
        wire [6:0] taps;
        wire       arrived;
        tfpgen_lane_input u_input (
            .clk_pixel(clk_pixel), .clk_shift(clk_shift), .pad(pads[lane]),
            .taps(taps), .arrived(arrived), .bits(bits[2*lane +: 2])
        );
        tfpgen_eye_search u_eye (
            .clk(clk_pixel), .reset(!running), .spare_line(spare_line), .raw(raw[10*lane +: 10]),
            .taps(taps), .arrived(arrived), .word(words[10*lane +: 10]), .found(found[lane])
        );
    end endgenerate

    // From a register, since it resets the core with no clock.
    reg all_found = 1'b0;
    always @(posedge clk_pixel) all_found <= &found;
    assign ready = running && all_found;
endmodule

`default_nettype wire
