// Simulation model of the ECP5 multiplier: P is A times B, each signed while its SIGNED pin is high.
// There may be a register on each input, and two on the product. SOURCEA and SOURCEB choose the
// shift inputs. The modes that run on both clock edges, or that multiply by C, are not modelled.
`default_nettype none

module MULT18X18D #(
    parameter [8*16-1:0] REG_INPUTA_CLK = "NONE",
    parameter [8*16-1:0] REG_INPUTA_CE = "CE0",
    parameter [8*16-1:0] REG_INPUTA_RST = "RST0",
    parameter [8*16-1:0] REG_INPUTB_CLK = "NONE",
    parameter [8*16-1:0] REG_INPUTB_CE = "CE0",
    parameter [8*16-1:0] REG_INPUTB_RST = "RST0",
    parameter [8*16-1:0] REG_INPUTC_CLK = "NONE",
    parameter [8*16-1:0] REG_INPUTC_CE = "CE0",
    parameter [8*16-1:0] REG_INPUTC_RST = "RST0",
    parameter [8*16-1:0] REG_PIPELINE_CLK = "NONE",
    parameter [8*16-1:0] REG_PIPELINE_CE = "CE0",
    parameter [8*16-1:0] REG_PIPELINE_RST = "RST0",
    parameter [8*16-1:0] REG_OUTPUT_CLK = "NONE",
    parameter [8*16-1:0] REG_OUTPUT_CE = "CE0",
    parameter [8*16-1:0] REG_OUTPUT_RST = "RST0",
    parameter [8*16-1:0] CLK0_DIV = "ENABLED",
    parameter [8*16-1:0] CLK1_DIV = "ENABLED",
    parameter [8*16-1:0] CLK2_DIV = "ENABLED",
    parameter [8*16-1:0] CLK3_DIV = "ENABLED",
    parameter [8*16-1:0] HIGHSPEED_CLK = "NONE",
    parameter [8*16-1:0] CAS_MATCH_REG = "FALSE",
    parameter [8*16-1:0] SOURCEB_MODE = "B_SHIFT",
    parameter [8*16-1:0] MULT_BYPASS = "DISABLED",
    parameter [8*16-1:0] RESETMODE = "SYNC",
    parameter [8*16-1:0] GSR = "ENABLED"
) (
`ifdef VERILATOR
    input tri1 CE3, input tri1 CE2, input tri1 CE1, input tri1 CE0,
`else
    input  wire CE3, CE2, CE1, CE0,
`endif
    input  wire CLK3, CLK2, CLK1, CLK0, RST3, RST2, RST1, RST0,
    input  wire SIGNEDA, SIGNEDB, SOURCEA, SOURCEB,
    input  wire A17, A16, A15, A14, A13, A12, A11, A10, A9, A8, A7, A6, A5, A4, A3, A2, A1, A0,
    input  wire B17, B16, B15, B14, B13, B12, B11, B10, B9, B8, B7, B6, B5, B4, B3, B2, B1, B0,
    input  wire C17, C16, C15, C14, C13, C12, C11, C10, C9, C8, C7, C6, C5, C4, C3, C2, C1, C0,
    input  wire SRIA17, SRIA16, SRIA15, SRIA14, SRIA13, SRIA12, SRIA11, SRIA10, SRIA9, SRIA8, SRIA7,
                SRIA6, SRIA5, SRIA4, SRIA3, SRIA2, SRIA1, SRIA0,
    input  wire SRIB17, SRIB16, SRIB15, SRIB14, SRIB13, SRIB12, SRIB11, SRIB10, SRIB9, SRIB8, SRIB7,
                SRIB6, SRIB5, SRIB4, SRIB3, SRIB2, SRIB1, SRIB0,
    output wire SROA17, SROA16, SROA15, SROA14, SROA13, SROA12, SROA11, SROA10, SROA9, SROA8, SROA7,
                SROA6, SROA5, SROA4, SROA3, SROA2, SROA1, SROA0,
    output wire SROB17, SROB16, SROB15, SROB14, SROB13, SROB12, SROB11, SROB10, SROB9, SROB8, SROB7,
                SROB6, SROB5, SROB4, SROB3, SROB2, SROB1, SROB0,
    output wire ROA17, ROA16, ROA15, ROA14, ROA13, ROA12, ROA11, ROA10, ROA9, ROA8, ROA7, ROA6,
                ROA5, ROA4, ROA3, ROA2, ROA1, ROA0,
    output wire ROB17, ROB16, ROB15, ROB14, ROB13, ROB12, ROB11, ROB10, ROB9, ROB8, ROB7, ROB6,
                ROB5, ROB4, ROB3, ROB2, ROB1, ROB0,
    output wire ROC17, ROC16, ROC15, ROC14, ROC13, ROC12, ROC11, ROC10, ROC9, ROC8, ROC7, ROC6,
                ROC5, ROC4, ROC3, ROC2, ROC1, ROC0,
    output wire P35, P34, P33, P32, P31, P30, P29, P28, P27, P26, P25, P24, P23, P22, P21, P20, P19,
                P18, P17, P16, P15, P14, P13, P12, P11, P10, P9, P8, P7, P6, P5, P4, P3, P2, P1, P0,
    output wire SIGNEDP
);
    wire [3:0] clocks = {CLK3, CLK2, CLK1, CLK0};
    wire [3:0] enables = {CE3, CE2, CE1, CE0};
    wire [3:0] resets = {RST3, RST2, RST1, RST0};
    wire [17:0] a_pins = {A17, A16, A15, A14, A13, A12, A11, A10, A9, A8, A7, A6, A5, A4, A3, A2, A1,
        A0};
    wire [17:0] b_pins = {B17, B16, B15, B14, B13, B12, B11, B10, B9, B8, B7, B6, B5, B4, B3, B2, B1,
        B0};
    wire [17:0] c_pins = {C17, C16, C15, C14, C13, C12, C11, C10, C9, C8, C7, C6, C5, C4, C3, C2, C1,
        C0};
    wire [17:0] a_shifted = {SRIA17, SRIA16, SRIA15, SRIA14, SRIA13, SRIA12, SRIA11, SRIA10, SRIA9,
        SRIA8, SRIA7, SRIA6, SRIA5, SRIA4, SRIA3, SRIA2, SRIA1, SRIA0};
    wire [17:0] b_shifted = {SRIB17, SRIB16, SRIB15, SRIB14, SRIB13, SRIB12, SRIB11, SRIB10, SRIB9,
        SRIB8, SRIB7, SRIB6, SRIB5, SRIB4, SRIB3, SRIB2, SRIB1, SRIB0};

    // The top bit of each says that it is signed.
    wire [18:0] a_chosen = {SIGNEDA === 1'b1, SOURCEA === 1'b1 ? a_shifted : a_pins};
    wire [18:0] b_chosen = {SIGNEDB === 1'b1, SOURCEB === 1'b1 ? b_shifted : b_pins};
    wire [18:0] a, b;
    wire [17:0] c;
    wire [36:0] piped, result;
    wire [35:0] product = {{18{a[18] && a[17]}}, a[17:0]} * {{18{b[18] && b[17]}}, b[17:0]};

    MULT18X18D_STAGE #(19, REG_INPUTA_CLK, REG_INPUTA_CE, REG_INPUTA_RST, RESETMODE) u_a (
        .clocks(clocks), .enables(enables), .resets(resets), .d(a_chosen), .q(a));
    MULT18X18D_STAGE #(19, REG_INPUTB_CLK, REG_INPUTB_CE, REG_INPUTB_RST, RESETMODE) u_b (
        .clocks(clocks), .enables(enables), .resets(resets), .d(b_chosen), .q(b));
    MULT18X18D_STAGE #(18, REG_INPUTC_CLK, REG_INPUTC_CE, REG_INPUTC_RST, RESETMODE) u_c (
        .clocks(clocks), .enables(enables), .resets(resets), .d(c_pins), .q(c));
    MULT18X18D_STAGE #(37, REG_PIPELINE_CLK, REG_PIPELINE_CE, REG_PIPELINE_RST, RESETMODE) u_pipeline (
        .clocks(clocks), .enables(enables), .resets(resets), .d({a[18] || b[18], product}), .q(piped));
    MULT18X18D_STAGE #(37, REG_OUTPUT_CLK, REG_OUTPUT_CE, REG_OUTPUT_RST, RESETMODE) u_output (
        .clocks(clocks), .enables(enables), .resets(resets), .d(piped), .q(result));

    assign {SIGNEDP, P35, P34, P33, P32, P31, P30, P29, P28, P27, P26, P25, P24, P23, P22, P21, P20,
        P19, P18, P17, P16, P15, P14, P13, P12, P11, P10, P9, P8, P7, P6, P5, P4, P3, P2, P1, P0} =
        result;
    assign {SROA17, SROA16, SROA15, SROA14, SROA13, SROA12, SROA11, SROA10, SROA9, SROA8, SROA7,
        SROA6, SROA5, SROA4, SROA3, SROA2, SROA1, SROA0} = a[17:0];
    assign {SROB17, SROB16, SROB15, SROB14, SROB13, SROB12, SROB11, SROB10, SROB9, SROB8, SROB7,
        SROB6, SROB5, SROB4, SROB3, SROB2, SROB1, SROB0} = b[17:0];
    assign {ROA17, ROA16, ROA15, ROA14, ROA13, ROA12, ROA11, ROA10, ROA9, ROA8, ROA7, ROA6, ROA5,
        ROA4, ROA3, ROA2, ROA1, ROA0} = a[17:0];
    assign {ROB17, ROB16, ROB15, ROB14, ROB13, ROB12, ROB11, ROB10, ROB9, ROB8, ROB7, ROB6, ROB5,
        ROB4, ROB3, ROB2, ROB1, ROB0} = b[17:0];
    assign {ROC17, ROC16, ROC15, ROC14, ROC13, ROC12, ROC11, ROC10, ROC9, ROC8, ROC7, ROC6, ROC5,
        ROC4, ROC3, ROC2, ROC1, ROC0} = c;

    function both_edges(input [8*16-1:0] clock);
        both_edges = clock != "NONE" && "ENABLED" != (clock == "CLK0" ? CLK0_DIV :
            clock == "CLK1" ? CLK1_DIV : clock == "CLK2" ? CLK2_DIV : CLK3_DIV);
    endfunction

    generate
        if (both_edges(REG_INPUTA_CLK) || both_edges(REG_INPUTB_CLK) || both_edges(REG_PIPELINE_CLK) ||
            both_edges(REG_OUTPUT_CLK) || HIGHSPEED_CLK != "NONE") begin : g_check_clocks
            MULT18X18D_model_needs_CLKn_DIV_ENABLED_and_HIGHSPEED_CLK_NONE u_stop ();
        end
        if (SOURCEB_MODE != "B_SHIFT" || MULT_BYPASS != "DISABLED" || CAS_MATCH_REG != "FALSE")
        begin : g_check_modes
            MULT18X18D_model_needs_the_default_SOURCEB_MODE_MULT_BYPASS_and_CAS_MATCH_REG u_stop ();
        end
    endgenerate

    wire unused = &{1'b0, GSR};
endmodule

`default_nettype wire
