// Simulation model of the ECP5 block RAM: 1024 words of 18 bits, with two ports of 1 to 18 bits.
//
// Ports of 1, 2 and 4 bits skip every ninth bit. At 18 bits, AD0 and AD1 enable the two bytes. With
// DATA_WIDTH_A 36, port A only writes, from both DI buses and with AD0 to AD3 as byte enables, and
// port B only reads; a 36-bit word comes with its low half on DOA.
//
// RST clears the outputs and blocks a write. A port that reads what the other is writing gets the
// old word, where the device's result is undefined. Each INITVAL is a number, or a string of "0x"
// and 80 digits.
`default_nettype none

module DP16KD #(
    parameter integer DATA_WIDTH_A = 18,
    parameter integer DATA_WIDTH_B = 18,
    parameter [8*16-1:0] REGMODE_A = "NOREG",
    parameter [8*16-1:0] REGMODE_B = "NOREG",
    parameter [8*16-1:0] WRITEMODE_A = "NORMAL",
    parameter [8*16-1:0] WRITEMODE_B = "NORMAL",
    parameter [8*16-1:0] CSDECODE_A = "0b000",
    parameter [8*16-1:0] CSDECODE_B = "0b000",
    parameter [8*16-1:0] CLKAMUX = "CLKA",
    parameter [8*16-1:0] CLKBMUX = "CLKB",
    parameter [8*16-1:0] RESETMODE = "SYNC",
    parameter [8*16-1:0] ASYNC_RESET_RELEASE = "SYNC",
    parameter [8*16-1:0] GSR = "ENABLED",
    parameter [8*16-1:0] INIT_DATA = "STATIC",
    parameter [8*82-1:0] INITVAL_00 = 0,
    parameter [8*82-1:0] INITVAL_01 = 0,
    parameter [8*82-1:0] INITVAL_02 = 0,
    parameter [8*82-1:0] INITVAL_03 = 0,
    parameter [8*82-1:0] INITVAL_04 = 0,
    parameter [8*82-1:0] INITVAL_05 = 0,
    parameter [8*82-1:0] INITVAL_06 = 0,
    parameter [8*82-1:0] INITVAL_07 = 0,
    parameter [8*82-1:0] INITVAL_08 = 0,
    parameter [8*82-1:0] INITVAL_09 = 0,
    parameter [8*82-1:0] INITVAL_0A = 0,
    parameter [8*82-1:0] INITVAL_0B = 0,
    parameter [8*82-1:0] INITVAL_0C = 0,
    parameter [8*82-1:0] INITVAL_0D = 0,
    parameter [8*82-1:0] INITVAL_0E = 0,
    parameter [8*82-1:0] INITVAL_0F = 0,
    parameter [8*82-1:0] INITVAL_10 = 0,
    parameter [8*82-1:0] INITVAL_11 = 0,
    parameter [8*82-1:0] INITVAL_12 = 0,
    parameter [8*82-1:0] INITVAL_13 = 0,
    parameter [8*82-1:0] INITVAL_14 = 0,
    parameter [8*82-1:0] INITVAL_15 = 0,
    parameter [8*82-1:0] INITVAL_16 = 0,
    parameter [8*82-1:0] INITVAL_17 = 0,
    parameter [8*82-1:0] INITVAL_18 = 0,
    parameter [8*82-1:0] INITVAL_19 = 0,
    parameter [8*82-1:0] INITVAL_1A = 0,
    parameter [8*82-1:0] INITVAL_1B = 0,
    parameter [8*82-1:0] INITVAL_1C = 0,
    parameter [8*82-1:0] INITVAL_1D = 0,
    parameter [8*82-1:0] INITVAL_1E = 0,
    parameter [8*82-1:0] INITVAL_1F = 0,
    parameter [8*82-1:0] INITVAL_20 = 0,
    parameter [8*82-1:0] INITVAL_21 = 0,
    parameter [8*82-1:0] INITVAL_22 = 0,
    parameter [8*82-1:0] INITVAL_23 = 0,
    parameter [8*82-1:0] INITVAL_24 = 0,
    parameter [8*82-1:0] INITVAL_25 = 0,
    parameter [8*82-1:0] INITVAL_26 = 0,
    parameter [8*82-1:0] INITVAL_27 = 0,
    parameter [8*82-1:0] INITVAL_28 = 0,
    parameter [8*82-1:0] INITVAL_29 = 0,
    parameter [8*82-1:0] INITVAL_2A = 0,
    parameter [8*82-1:0] INITVAL_2B = 0,
    parameter [8*82-1:0] INITVAL_2C = 0,
    parameter [8*82-1:0] INITVAL_2D = 0,
    parameter [8*82-1:0] INITVAL_2E = 0,
    parameter [8*82-1:0] INITVAL_2F = 0,
    parameter [8*82-1:0] INITVAL_30 = 0,
    parameter [8*82-1:0] INITVAL_31 = 0,
    parameter [8*82-1:0] INITVAL_32 = 0,
    parameter [8*82-1:0] INITVAL_33 = 0,
    parameter [8*82-1:0] INITVAL_34 = 0,
    parameter [8*82-1:0] INITVAL_35 = 0,
    parameter [8*82-1:0] INITVAL_36 = 0,
    parameter [8*82-1:0] INITVAL_37 = 0,
    parameter [8*82-1:0] INITVAL_38 = 0,
    parameter [8*82-1:0] INITVAL_39 = 0,
    parameter [8*82-1:0] INITVAL_3A = 0,
    parameter [8*82-1:0] INITVAL_3B = 0,
    parameter [8*82-1:0] INITVAL_3C = 0,
    parameter [8*82-1:0] INITVAL_3D = 0,
    parameter [8*82-1:0] INITVAL_3E = 0,
    parameter [8*82-1:0] INITVAL_3F = 0
) (
`ifdef VERILATOR
    input tri1 CEA, input tri1 OCEA, input tri1 CEB, input tri1 OCEB,
`else
    input  wire CEA, OCEA, CEB, OCEB,
`endif
    input  wire CLKA, WEA, RSTA, CSA2, CSA1, CSA0, CLKB, WEB, RSTB, CSB2, CSB1, CSB0,
    input  wire ADA13, ADA12, ADA11, ADA10, ADA9, ADA8, ADA7, ADA6, ADA5, ADA4, ADA3, ADA2, ADA1,
                ADA0,
    input  wire ADB13, ADB12, ADB11, ADB10, ADB9, ADB8, ADB7, ADB6, ADB5, ADB4, ADB3, ADB2, ADB1,
                ADB0,
    input  wire DIA17, DIA16, DIA15, DIA14, DIA13, DIA12, DIA11, DIA10, DIA9, DIA8, DIA7, DIA6,
                DIA5, DIA4, DIA3, DIA2, DIA1, DIA0,
    input  wire DIB17, DIB16, DIB15, DIB14, DIB13, DIB12, DIB11, DIB10, DIB9, DIB8, DIB7, DIB6,
                DIB5, DIB4, DIB3, DIB2, DIB1, DIB0,
    output wire DOA17, DOA16, DOA15, DOA14, DOA13, DOA12, DOA11, DOA10, DOA9, DOA8, DOA7, DOA6,
                DOA5, DOA4, DOA3, DOA2, DOA1, DOA0,
    output wire DOB17, DOB16, DOB15, DOB14, DOB13, DOB12, DOB11, DOB10, DOB9, DOB8, DOB7, DOB6,
                DOB5, DOB4, DOB3, DOB2, DOB1, DOB0
);
    localparam WIDE_WRITE = DATA_WIDTH_A == 36, WIDE_READ = DATA_WIDTH_B == 36;
    localparam integer ROW = 8 * 82;
    localparam [64*ROW-1:0] ROWS = {INITVAL_3F, INITVAL_3E, INITVAL_3D, INITVAL_3C, INITVAL_3B,
        INITVAL_3A, INITVAL_39, INITVAL_38, INITVAL_37, INITVAL_36, INITVAL_35, INITVAL_34,
        INITVAL_33, INITVAL_32, INITVAL_31, INITVAL_30, INITVAL_2F, INITVAL_2E, INITVAL_2D,
        INITVAL_2C, INITVAL_2B, INITVAL_2A, INITVAL_29, INITVAL_28, INITVAL_27, INITVAL_26,
        INITVAL_25, INITVAL_24, INITVAL_23, INITVAL_22, INITVAL_21, INITVAL_20, INITVAL_1F,
        INITVAL_1E, INITVAL_1D, INITVAL_1C, INITVAL_1B, INITVAL_1A, INITVAL_19, INITVAL_18,
        INITVAL_17, INITVAL_16, INITVAL_15, INITVAL_14, INITVAL_13, INITVAL_12, INITVAL_11,
        INITVAL_10, INITVAL_0F, INITVAL_0E, INITVAL_0D, INITVAL_0C, INITVAL_0B, INITVAL_0A,
        INITVAL_09, INITVAL_08, INITVAL_07, INITVAL_06, INITVAL_05, INITVAL_04, INITVAL_03,
        INITVAL_02, INITVAL_01, INITVAL_00};

    // A row has 16 words, five digits apart.
    function [17:0] first_word(input integer row, input integer column);
        integer at;
        begin
            first_word = ROWS[ROW*row+20*column+:18];
            if (ROWS[ROW*row+ROW-16+:16] == "0x")
                for (at = ROW * row + 40 * column + 32; at >= ROW * row + 40 * column; at = at - 8)
                first_word = {first_word[13:0], ROWS[at+:4] + (ROWS[at+6] ? 4'd9 : 4'd0)};
        end
    endfunction

    /* verilator lint_off MULTIDRIVEN */
    reg [17:0] memory[0:1023];
    /* verilator lint_on MULTIDRIVEN */
    integer i;
    initial for (i = 0; i < 1024; i = i + 1) memory[i] = first_word(i / 16, i % 16);

    wire [13:0] address_a = {ADA13, ADA12, ADA11, ADA10, ADA9, ADA8, ADA7, ADA6, ADA5, ADA4, ADA3,
        ADA2, ADA1, ADA0};
    wire [13:0] address_b = {ADB13, ADB12, ADB11, ADB10, ADB9, ADB8, ADB7, ADB6, ADB5, ADB4, ADB3,
        ADB2, ADB1, ADB0};
    wire [17:0] in_a = {DIA17, DIA16, DIA15, DIA14, DIA13, DIA12, DIA11, DIA10, DIA9, DIA8, DIA7,
        DIA6, DIA5, DIA4, DIA3, DIA2, DIA1, DIA0};
    wire [17:0] in_b = {DIB17, DIB16, DIB15, DIB14, DIB13, DIB12, DIB11, DIB10, DIB9, DIB8, DIB7,
        DIB6, DIB5, DIB4, DIB3, DIB2, DIB1, DIB0};
    wire [17:0] out_a, out_b;
    assign {DOA17, DOA16, DOA15, DOA14, DOA13, DOA12, DOA11, DOA10, DOA9, DOA8, DOA7, DOA6, DOA5,
        DOA4, DOA3, DOA2, DOA1, DOA0} = out_a;
    assign {DOB17, DOB16, DOB15, DOB14, DOB13, DOB12, DOB11, DOB10, DOB9, DOB8, DOB7, DOB6, DOB5,
        DOB4, DOB3, DOB2, DOB1, DOB0} = out_b;

    function selects(input [8*16-1:0] decode, input [2:0] pins);
        selects = decode == ("0b000" | {111'd0, pins[2], 7'd0, pins[1], 7'd0, pins[0]});
    endfunction

    wire clock_a = CLKAMUX == "INV" ? !CLKA : CLKA;
    wire clock_b = CLKBMUX == "INV" ? !CLKB : CLKB;
    wire enable_a = CEA !== 1'b0 && selects(CSDECODE_A, {CSA2, CSA1, CSA0});
    wire enable_b = CEB !== 1'b0 && selects(CSDECODE_B, {CSB2, CSB1, CSB0});

    genvar p;
    generate
        // With a wide write, each half of the word is written as by a port of 18 bits on A's controls.
        for (p = 0; p < 2; p = p + 1) begin : g_port
            localparam WRITES_AS_A = p == 0 || WIDE_WRITE, READS_AS_A = p == 0 && !WIDE_WRITE;
            localparam integer WIDTH = p == 0 ? DATA_WIDTH_A : DATA_WIDTH_B;
            localparam integer WRITTEN = WIDE_WRITE ? 18 : WIDTH;
            localparam integer READ = WIDTH == 36 ? 18 : WIDTH;
            localparam [8*16-1:0] WRITEMODE = p == 0 ? WRITEMODE_A : WRITEMODE_B;
            localparam [8*16-1:0] REGMODE = p == 0 ? REGMODE_A : REGMODE_B;

            wire write_clock = WRITES_AS_A ? clock_a : clock_b;
            wire writes = WRITES_AS_A ? enable_a && !RSTA && (WEA || WIDE_WRITE) : enable_b && !RSTB && WEB;
            wire [13:0] write_at = WIDE_WRITE ? {address_a[13:5], p == 1, 2'b00, address_a[2*p+:2]} :
                                   p == 0 ? address_a : address_b;
            wire [17:0] data = p == 0 ? in_a : in_b;
            wire [17:0] bytes = {{9{write_at[1]}}, {9{write_at[0]}}};

            if (WRITTEN == 18) begin : g_bytes
                always @(posedge write_clock) begin
                    if (writes && write_at[0]) memory[write_at[13:4]][8:0] <= data[8:0];
                    if (writes && write_at[1]) memory[write_at[13:4]][17:9] <= data[17:9];
                end
            end else begin : g_bits
                always @(posedge write_clock)
                    if (writes)
                    memory[write_at[13:4]][offset(write_at[3:0], WRITTEN)+:WRITTEN] <= data[WRITTEN-1:0];
            end

            wire clock = READS_AS_A ? clock_a : clock_b;
            wire reset = READS_AS_A ? RSTA : RSTB;
            wire reset_at_once = RESETMODE == "ASYNC" && reset;
            wire [13:0] read_at = WIDE_READ ? {address_b[13:5], p == 1, 4'd0} :
                                  READS_AS_A ? address_a : address_b;
            wire [17:0] fresh = READ == 18 ? bytes : {18{1'b1}};
            reg [READ-1:0] latched = 0, registered = 0;

            function [READ-1:0] stored(input [13:0] at);
                stored = memory[at[13:4]][offset(at[3:0], READ)+:READ];
            endfunction

            always @(posedge clock or posedge reset_at_once)
                if (reset_at_once || reset) begin
                    {latched, registered} <= 0;
                end else begin
                    if ((READS_AS_A ? OCEA : OCEB) !== 1'b0) registered <= latched;
                    if (READS_AS_A ? enable_a : enable_b) begin
                        if (WIDE_WRITE || !writes || WRITEMODE == "READBEFOREWRITE") latched <= stored(read_at);
                        else if (WRITEMODE == "WRITETHROUGH")
                            latched <= data[READ-1:0] & fresh[READ-1:0] | stored(read_at) & ~fresh[READ-1:0];
                    end
                end

            wire [READ+17:0] out = {18'd0, REGMODE == "OUTREG" ? registered : latched};
            wire unused = &{1'b0, out, data, fresh, write_at};

            if (!(WIDTH == 1 || WIDTH == 2 || WIDTH == 4 || WIDTH == 9 || WIDTH == 18 ||
                  (WIDTH == 36 && WIDE_WRITE))) begin : g_check_width
                DP16KD_needs_DATA_WIDTH_1_2_4_9_or_18_unless_DATA_WIDTH_A_is_36 u_stop ();
            end
            if (REGMODE != "NOREG" && REGMODE != "OUTREG") begin : g_check_register
                DP16KD_needs_REGMODE_NOREG_or_OUTREG u_stop ();
            end
            if (WRITEMODE != "NORMAL" && WRITEMODE != "WRITETHROUGH" && WRITEMODE != "READBEFOREWRITE")
            begin : g_check_write_mode
                DP16KD_needs_WRITEMODE_NORMAL_WRITETHROUGH_or_READBEFOREWRITE u_stop ();
            end
        end

        if ((CSDECODE_A & ~128'h010101) != "0b000" || (CSDECODE_B & ~128'h010101) != "0b000")
        begin : g_check_decode
            DP16KD_needs_CSDECODE_as_a_string_from_0b000_to_0b111 u_stop ();
        end
        if (RESETMODE != "SYNC" && RESETMODE != "ASYNC") begin : g_check_reset
            DP16KD_needs_RESETMODE_SYNC_or_ASYNC u_stop ();
        end
        if ((CLKAMUX != "CLKA" && CLKAMUX != "INV") || (CLKBMUX != "CLKB" && CLKBMUX != "INV"))
        begin : g_check_clocks
            DP16KD_model_needs_each_clock_straight_or_INV u_stop ();
        end
    endgenerate

    assign out_a = g_port[0].out[17:0];
    assign out_b = g_port[1].out[17:0];

    // Where a port's bits start in the word.
    function [4:0] offset(input [3:0] at, input integer width);
        offset = (width < 18 && at[3] ? 5'd9 : 5'd0) +
                 {2'b00, width < 9 && at[2], width < 4 && at[1], width < 2 && at[0]};
    endfunction

    wire unused = &{1'b0, ASYNC_RESET_RELEASE, GSR, INIT_DATA};
endmodule

`default_nettype wire
