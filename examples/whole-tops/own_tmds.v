// An ECP5 top with a DVI core of its own. A differential pad makes each negative wire.
`default_nettype none

module own_tmds (
    input  wire       clk_25mhz,
    output wire [3:0] tmds_p
);
    wire clk_shift, clk_pixel;

    /* verilator lint_off PINMISSING */
    EHXPLLL #(  // 125 and 25 MHz, from a VCO at 625
        .FEEDBK_PATH ("CLKOP"),
        .CLKI_DIV    (1),
        .CLKFB_DIV   (5),
        .CLKOP_DIV   (5),
        .CLKOP_CPHASE(4),
        .CLKOS_ENABLE("ENABLED"),
        .CLKOS_DIV   (25),
        .CLKOS_CPHASE(24)
    ) u_pll (
        .CLKI (clk_25mhz),
        .CLKFB(clk_shift),
        .CLKOP(clk_shift),
        .CLKOS(clk_pixel),
        .RST  (1'b0),
        .STDBY(1'b0)
    );
    /* verilator lint_on PINMISSING */

    wire [23:0] rgb;
    wire de, hsync, vsync;

    gradient u_gradient (
        .clk  (clk_pixel),
        .rgb  (rgb),
        .de   (de),
        .hsync(hsync),
        .vsync(vsync)
    );

    wire [29:0] symbols;

    lane u_lanes[2:0] (
        .clk    (clk_pixel),
        .de     (de),
        .control({4'd0, vsync, hsync}),
        .colour (rgb),
        .symbol (symbols)
    );

    wire [39:0] words = {10'b0000011111, symbols};
    reg  [ 4:0] turn = 5'd1;

    always @(posedge clk_shift) turn <= {turn[3:0], turn[4]};

    genvar i;
    generate
        for (i = 0; i < 4; i = i + 1) begin : g_pads
            reg [9:0] bits = 10'd0;

            always @(posedge clk_shift) bits <= turn[0] ? words[10*i+:10] : bits >> 2;

            ODDRX1F u_ddr (
                .SCLK(clk_shift),
                .RST (1'b0),
                .D0  (bits[0]),
                .D1  (bits[1]),
                .Q   (tmds_p[i])
            );
        end
    endgenerate
endmodule

`default_nettype wire
