// A top for a TFP410 on 24 wires, which wakes the chip over I2C. It suits any FPGA.
`default_nettype none

module chip_i2c (
    input  wire        clk_25mhz,
    output wire        idck,
    output wire [23:0] data,
    output wire        de,
    output wire        hsync,
    output wire        vsync,
    inout  wire        scl,
    inout  wire        sda
);
    gradient u_gradient (
        .clk  (clk_25mhz),
        .rgb  (data),
        .de   (de),
        .hsync(hsync),
        .vsync(vsync)
    );

    assign idck = !clk_25mhz;  // rises in the middle of a pixel

    localparam [6:0] ADDRESS = 7'h38;
    localparam [7:0] CTL_1_MODE = 8'h08;
    localparam [7:0] VALUE = 8'h37;  // both syncs, 24 wires, the rising edge, and PD set

    // START, three bytes that each leave SDA free for the acknowledge, and STOP.
    reg  [28:0] bits = {1'b0, ADDRESS, 2'b01, CTL_1_MODE, 1'b1, VALUE, 1'b1, 1'b0};
    reg  [ 4:0] slot = 5'd0;
    reg  [ 7:0] tick = 8'd0;  // 256 clocks to a bit: 98 kHz
    reg         scl_low = 1'b0;
    reg         sda_low = 1'b0;
    wire        is_done = slot == 5'd30;

    always @(posedge clk_25mhz) begin
        if (!is_done) {slot, tick} <= {slot, tick} + 13'd1;
        scl_low <= slot != 5'd0 && slot < 5'd29 && !tick[7];
        if (tick == 8'd64) {sda_low, bits} <= {!bits[28], bits[27:0], 1'b1};
    end

    assign scl = scl_low ? 1'b0 : 1'bz;
    assign sda = sda_low ? 1'b0 : 1'bz;
endmodule

`default_nettype wire
