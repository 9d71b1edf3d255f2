// A display's EDID of 128 or 256 bytes, at I2C address 0x50 on the DDC lines. Writes are ignored.
`default_nettype none

module tfpgen_edid #(
    parameter CLK_SYS_KHZ = 25000,  // the rate of `clk_sys`; 8000 or more for a 400 kHz bus
    parameter [0:0] EXTENDED = 0,   // there is an extension block, in rows 8 to 15
    // Sixteen bytes a row, the first in the top byte.
    parameter [127:0] ROW_0 = 128'h0,  // from 0x00
    parameter [127:0] ROW_1 = 128'h0,  // from 0x10
    parameter [127:0] ROW_2 = 128'h0,  // from 0x20
    parameter [127:0] ROW_3 = 128'h0,  // from 0x30
    parameter [127:0] ROW_4 = 128'h0,  // from 0x40
    parameter [127:0] ROW_5 = 128'h0,  // from 0x50
    parameter [127:0] ROW_6 = 128'h0,  // from 0x60
    parameter [127:0] ROW_7 = 128'h0,  // from 0x70
    parameter [127:0] ROW_8 = 128'h0,  // from 0x80
    parameter [127:0] ROW_9 = 128'h0,  // from 0x90
    parameter [127:0] ROW_10 = 128'h0,  // from 0xA0
    parameter [127:0] ROW_11 = 128'h0,  // from 0xB0
    parameter [127:0] ROW_12 = 128'h0,  // from 0xC0
    parameter [127:0] ROW_13 = 128'h0,  // from 0xD0
    parameter [127:0] ROW_14 = 128'h0,  // from 0xE0
    parameter [127:0] ROW_15 = 128'h0   // from 0xF0
) (
    input  wire clk_sys,
    input  wire scl,
    input  wire sda,
    output wire sda_low
);
    localparam [2047:0] BYTES = {ROW_0, ROW_1, ROW_2,  ROW_3,  ROW_4,  ROW_5,  ROW_6,  ROW_7,
                                 ROW_8, ROW_9, ROW_10, ROW_11, ROW_12, ROW_13, ROW_14, ROW_15};

    wire [7:0] pointer, write_data;
    wire       selected, write;
    reg  [7:0] read_data = 8'd0;

    tfpgen_i2c_target #(.CLOCK_KHZ(CLK_SYS_KHZ)) u_target (
        .clk(clk_sys), .reset(1'b0), .address(7'h50), .scl(scl), .sda(sda), .sda_low(sda_low),
        .selected(selected), .pointer(pointer), .write(write), .write_data(write_data),
        .read_data(read_data)
    );

    wire [7:0] offset = {EXTENDED && pointer[7], pointer[6:0]};
    always @(posedge clk_sys) read_data <= BYTES[{~offset, 3'd0} +: 8];

    wire unused = &{1'b0, selected, write, write_data};
endmodule

`default_nettype wire
