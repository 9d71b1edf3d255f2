// For techmap: the memory of block_ram.txt as a cell.
module \$__SDPB_ #(
    parameter           WIDTH = 16,  // of both ports
    parameter [16383:0] INIT  = 0,   // the first word is the lowest
    parameter _TECHMAP_CONSTMSK_PORT_W_CLK_ = 0  // nothing writes it
) (
    input  wire             PORT_R_CLK, PORT_R_CLK_EN, PORT_W_CLK, PORT_W_WR_EN,
    input  wire [13:0]      PORT_R_ADDR, PORT_W_ADDR,
    input  wire [WIDTH-1:0] PORT_W_WR_DATA,
    output wire [WIDTH-1:0] PORT_R_RD_DATA
);
    function [255:0] row(input integer n);
        row = INIT[256*n +: 256];
    endfunction

    wire [13:0] byte_enables = WIDTH == 16 ? 14'd3 : 14'd0;
    wire [31:0] written = PORT_W_WR_DATA;
    wire [31:0] read;
    assign PORT_R_RD_DATA = read[WIDTH-1:0];

    SDPB #(
        .READ_MODE(1'b0), .BIT_WIDTH_0(WIDTH), .BIT_WIDTH_1(WIDTH), .BLK_SEL_0(3'd0), .BLK_SEL_1(3'd0),
        .RESET_MODE("SYNC"),
        .INIT_RAM_00(row(0)), .INIT_RAM_01(row(1)), .INIT_RAM_02(row(2)), .INIT_RAM_03(row(3)),
        .INIT_RAM_04(row(4)), .INIT_RAM_05(row(5)), .INIT_RAM_06(row(6)), .INIT_RAM_07(row(7)),
        .INIT_RAM_08(row(8)), .INIT_RAM_09(row(9)), .INIT_RAM_0A(row(10)), .INIT_RAM_0B(row(11)),
        .INIT_RAM_0C(row(12)), .INIT_RAM_0D(row(13)), .INIT_RAM_0E(row(14)), .INIT_RAM_0F(row(15)),
        .INIT_RAM_10(row(16)), .INIT_RAM_11(row(17)), .INIT_RAM_12(row(18)), .INIT_RAM_13(row(19)),
        .INIT_RAM_14(row(20)), .INIT_RAM_15(row(21)), .INIT_RAM_16(row(22)), .INIT_RAM_17(row(23)),
        .INIT_RAM_18(row(24)), .INIT_RAM_19(row(25)), .INIT_RAM_1A(row(26)), .INIT_RAM_1B(row(27)),
        .INIT_RAM_1C(row(28)), .INIT_RAM_1D(row(29)), .INIT_RAM_1E(row(30)), .INIT_RAM_1F(row(31)),
        .INIT_RAM_20(row(32)), .INIT_RAM_21(row(33)), .INIT_RAM_22(row(34)), .INIT_RAM_23(row(35)),
        .INIT_RAM_24(row(36)), .INIT_RAM_25(row(37)), .INIT_RAM_26(row(38)), .INIT_RAM_27(row(39)),
        .INIT_RAM_28(row(40)), .INIT_RAM_29(row(41)), .INIT_RAM_2A(row(42)), .INIT_RAM_2B(row(43)),
        .INIT_RAM_2C(row(44)), .INIT_RAM_2D(row(45)), .INIT_RAM_2E(row(46)), .INIT_RAM_2F(row(47)),
        .INIT_RAM_30(row(48)), .INIT_RAM_31(row(49)), .INIT_RAM_32(row(50)), .INIT_RAM_33(row(51)),
        .INIT_RAM_34(row(52)), .INIT_RAM_35(row(53)), .INIT_RAM_36(row(54)), .INIT_RAM_37(row(55)),
        .INIT_RAM_38(row(56)), .INIT_RAM_39(row(57)), .INIT_RAM_3A(row(58)), .INIT_RAM_3B(row(59)),
        .INIT_RAM_3C(row(60)), .INIT_RAM_3D(row(61)), .INIT_RAM_3E(row(62)), .INIT_RAM_3F(row(63))
    ) _TECHMAP_REPLACE_ (
        .CLKA(_TECHMAP_CONSTMSK_PORT_W_CLK_ ? PORT_R_CLK : PORT_W_CLK),
        .CEA(PORT_W_WR_EN), .RESETA(1'b0), .BLKSELA(3'd0),
        .ADA(PORT_W_ADDR | byte_enables), .DI(written),
        .CLKB(PORT_R_CLK), .CEB(PORT_R_CLK_EN), .RESETB(1'b0), .BLKSELB(3'd0), .OCE(1'b1),
        .ADB(PORT_R_ADDR), .DO(read)
    );
endmodule
