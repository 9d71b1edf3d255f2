// Three serial lanes to ten bits a pixel clock each, every lane sampled in the middle of its eye.
`default_nettype none

module tfpgen_bit_recovery #(
    parameter TAKES_HDMI = 0  // 1: the spare line may have data islands
) (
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

    wire [2:0] steady, tokens, sweeps, holds;
    wire       disturbed;
    generate if (TAKES_HDMI) begin : g_in_turn
        tfpgen_sweep_turns u_turns (
            .clk(clk_pixel), .spare_line(spare_line), .steady(steady), .tokens(tokens),
            .sweeps(sweeps), .holds(holds), .disturbed(disturbed)
        );
    end else begin : g_together
        assign {sweeps, holds, disturbed} = {{3{spare_line}}, 4'd0};
        wire unused = &{1'b0, steady, tokens};
    end endgenerate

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
            .clk(clk_pixel), .reset(!running), .spare_line(sweeps[lane]), .hold(holds[lane]),
            .disturbed(disturbed), .raw(raw[10*lane +: 10]), .steady(steady[lane]),
            .tokens(tokens[lane]), .taps(taps), .arrived(arrived),
            .word(words[10*lane +: 10]), .found(found[lane])
        );
    end endgenerate

    // From a register, since it resets the core with no clock.
    reg all_found = 1'b0;
    always @(posedge clk_pixel) all_found <= &found;
    assign ready = running && all_found;
endmodule

`default_nettype wire
