// Simulation model of the Gowin block RAM with one port to write (A) and one to read (B): 16 Kbit, 1 to
// 32 bits wide. Addresses count bits. At 16 and 32 bits, the lowest of ADA enable the bytes. A read of
// a word on the edge that writes it gives the old word here, and anything on a board.
`default_nettype none

module SDPB #(
    parameter [0:0] READ_MODE = 1'b0,
    parameter integer BIT_WIDTH_0 = 32,
    parameter integer BIT_WIDTH_1 = 32,
    parameter [2:0] BLK_SEL_0 = 3'd0,
    parameter [2:0] BLK_SEL_1 = 3'd0,
    parameter [8*8-1:0] RESET_MODE = "SYNC",
    parameter [255:0] INIT_RAM_00 = 256'd0, INIT_RAM_01 = 256'd0, INIT_RAM_02 = 256'd0, INIT_RAM_03 = 256'd0,
    parameter [255:0] INIT_RAM_04 = 256'd0, INIT_RAM_05 = 256'd0, INIT_RAM_06 = 256'd0, INIT_RAM_07 = 256'd0,
    parameter [255:0] INIT_RAM_08 = 256'd0, INIT_RAM_09 = 256'd0, INIT_RAM_0A = 256'd0, INIT_RAM_0B = 256'd0,
    parameter [255:0] INIT_RAM_0C = 256'd0, INIT_RAM_0D = 256'd0, INIT_RAM_0E = 256'd0, INIT_RAM_0F = 256'd0,
    parameter [255:0] INIT_RAM_10 = 256'd0, INIT_RAM_11 = 256'd0, INIT_RAM_12 = 256'd0, INIT_RAM_13 = 256'd0,
    parameter [255:0] INIT_RAM_14 = 256'd0, INIT_RAM_15 = 256'd0, INIT_RAM_16 = 256'd0, INIT_RAM_17 = 256'd0,
    parameter [255:0] INIT_RAM_18 = 256'd0, INIT_RAM_19 = 256'd0, INIT_RAM_1A = 256'd0, INIT_RAM_1B = 256'd0,
    parameter [255:0] INIT_RAM_1C = 256'd0, INIT_RAM_1D = 256'd0, INIT_RAM_1E = 256'd0, INIT_RAM_1F = 256'd0,
    parameter [255:0] INIT_RAM_20 = 256'd0, INIT_RAM_21 = 256'd0, INIT_RAM_22 = 256'd0, INIT_RAM_23 = 256'd0,
    parameter [255:0] INIT_RAM_24 = 256'd0, INIT_RAM_25 = 256'd0, INIT_RAM_26 = 256'd0, INIT_RAM_27 = 256'd0,
    parameter [255:0] INIT_RAM_28 = 256'd0, INIT_RAM_29 = 256'd0, INIT_RAM_2A = 256'd0, INIT_RAM_2B = 256'd0,
    parameter [255:0] INIT_RAM_2C = 256'd0, INIT_RAM_2D = 256'd0, INIT_RAM_2E = 256'd0, INIT_RAM_2F = 256'd0,
    parameter [255:0] INIT_RAM_30 = 256'd0, INIT_RAM_31 = 256'd0, INIT_RAM_32 = 256'd0, INIT_RAM_33 = 256'd0,
    parameter [255:0] INIT_RAM_34 = 256'd0, INIT_RAM_35 = 256'd0, INIT_RAM_36 = 256'd0, INIT_RAM_37 = 256'd0,
    parameter [255:0] INIT_RAM_38 = 256'd0, INIT_RAM_39 = 256'd0, INIT_RAM_3A = 256'd0, INIT_RAM_3B = 256'd0,
    parameter [255:0] INIT_RAM_3C = 256'd0, INIT_RAM_3D = 256'd0, INIT_RAM_3E = 256'd0, INIT_RAM_3F = 256'd0
) (
    input  wire CLKA, CEA, RESETA, CLKB, CEB, RESETB, OCE,
    input  wire [2:0] BLKSELA, BLKSELB,
    input  wire [13:0] ADA, ADB,
    input  wire [31:0] DI,
    output wire [31:0] DO
);
    localparam [16383:0] CONTENTS = {
        INIT_RAM_3F, INIT_RAM_3E, INIT_RAM_3D, INIT_RAM_3C, INIT_RAM_3B, INIT_RAM_3A, INIT_RAM_39,
        INIT_RAM_38, INIT_RAM_37, INIT_RAM_36, INIT_RAM_35, INIT_RAM_34, INIT_RAM_33, INIT_RAM_32,
        INIT_RAM_31, INIT_RAM_30, INIT_RAM_2F, INIT_RAM_2E, INIT_RAM_2D, INIT_RAM_2C, INIT_RAM_2B,
        INIT_RAM_2A, INIT_RAM_29, INIT_RAM_28, INIT_RAM_27, INIT_RAM_26, INIT_RAM_25, INIT_RAM_24,
        INIT_RAM_23, INIT_RAM_22, INIT_RAM_21, INIT_RAM_20, INIT_RAM_1F, INIT_RAM_1E, INIT_RAM_1D,
        INIT_RAM_1C, INIT_RAM_1B, INIT_RAM_1A, INIT_RAM_19, INIT_RAM_18, INIT_RAM_17, INIT_RAM_16,
        INIT_RAM_15, INIT_RAM_14, INIT_RAM_13, INIT_RAM_12, INIT_RAM_11, INIT_RAM_10, INIT_RAM_0F,
        INIT_RAM_0E, INIT_RAM_0D, INIT_RAM_0C, INIT_RAM_0B, INIT_RAM_0A, INIT_RAM_09, INIT_RAM_08,
        INIT_RAM_07, INIT_RAM_06, INIT_RAM_05, INIT_RAM_04, INIT_RAM_03, INIT_RAM_02, INIT_RAM_01,
        INIT_RAM_00
    };
    localparam [31:0] WRITE_MASK = ~(32'hFFFFFFFF << BIT_WIDTH_0);
    localparam [31:0] READ_MASK = ~(32'hFFFFFFFF << BIT_WIDTH_1);

    reg [31:0] words [0:511];
    integer n;
    initial for (n = 0; n < 512; n = n + 1) words[n] = CONTENTS[32*n +: 32];

    wire [4:0] write_at = ADA[4:0] & ~(BIT_WIDTH_0[4:0] - 5'd1);
    wire [4:0] read_at = ADB[4:0] & ~(BIT_WIDTH_1[4:0] - 5'd1);
    wire [3:0] bytes = BIT_WIDTH_0 >= 16 ? ADA[3:0] : 4'hF;
    wire [31:0] written =
        (WRITE_MASK & {{8{bytes[3]}}, {8{bytes[2]}}, {8{bytes[1]}}, {8{bytes[0]}}}) << write_at;

    always @(posedge CLKA)
        if (CEA && BLKSELA == BLK_SEL_0)
            words[ADA[13:5]] <= words[ADA[13:5]] & ~written | DI << write_at & written;

    wire clears = RESETB && RESET_MODE == "ASYNC";
    wire resets = RESETB && RESET_MODE != "ASYNC";
    reg [31:0] read = 32'd0, piped = 32'd0;
    always @(posedge CLKB or posedge clears)
        if (clears) begin
            {read, piped} <= 64'd0;
        end else if (resets) begin
            {read, piped} <= 64'd0;
        end else begin
            if (CEB && BLKSELB == BLK_SEL_1) read <= words[ADB[13:5]] >> read_at & READ_MASK;
            if (OCE) piped <= read;
        end

    assign DO = READ_MODE ? piped : read;
    wire unused = RESETA;

    generate
        if (BIT_WIDTH_0 != 1 << $clog2(BIT_WIDTH_0) || BIT_WIDTH_0 > 32 ||
            BIT_WIDTH_1 != 1 << $clog2(BIT_WIDTH_1) || BIT_WIDTH_1 > 32) begin : g_check
            SDPB_needs_widths_of_1_2_4_8_16_or_32 u_stop ();
        end
    endgenerate
endmodule

`default_nettype wire
