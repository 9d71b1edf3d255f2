// An iCE40 top for a strapped TFP410 on 12 wires. Each pixel goes out in two halves.
`default_nettype none

module chip_12_wires (
    input  wire        clk_12mhz,
    output wire        idck,
    output wire [11:0] data,
    output wire        de,
    output wire        hsync,
    output wire        vsync
);
    wire clk;

    /* verilator lint_off PINMISSING */
    SB_PLL40_PAD #(  // 12 MHz * 67 / 32 = 25.125 MHz
        .FEEDBACK_PATH("SIMPLE"),
        .DIVR         (4'd0),
        .DIVF         (7'd66),
        .DIVQ         (3'd5),
        .FILTER_RANGE (3'd1)
    ) u_pll (
        .PACKAGEPIN  (clk_12mhz),
        .PLLOUTGLOBAL(clk),
        .RESETB      (1'b1),
        .BYPASS      (1'b0)
    );

    wire [23:0] rgb;
    wire [ 2:0] controls;

    gradient u_gradient (
        .clk  (clk),
        .rgb  (rgb),
        .de   (controls[2]),
        .hsync(controls[1]),
        .vsync(controls[0])
    );

    // IDCK rises at the end of the first half, and falls at the end of the second.
    wire [15:0] first = {1'b0, controls, rgb[11:0]};
    reg  [15:0] second = 16'd0;  // the cell takes it half a clock later
    wire [15:0] pads;

    always @(posedge clk) second <= {1'b1, controls, rgb[23:12]};

    SB_IO #(
        .PIN_TYPE(6'b0100_01)
    ) u_pads[15:0] (
        .PACKAGE_PIN(pads),
        .OUTPUT_CLK (clk),
        .D_OUT_0    (first),
        .D_OUT_1    (second)
    );
    /* verilator lint_on PINMISSING */

    assign {idck, de, hsync, vsync, data} = pads;
endmodule

`default_nettype wire
