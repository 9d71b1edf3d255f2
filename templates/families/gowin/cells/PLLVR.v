// Simulation model of the Gowin PLL with a regulator of its own: an rPLL that runs while VREN is high.
`default_nettype none

module PLLVR #(
    parameter [8*16-1:0] FCLKIN = "100.0",
    parameter [8*16-1:0] DEVICE = "GW1NS-4",
    parameter IDIV_SEL = 0,
    parameter FBDIV_SEL = 0,
    parameter ODIV_SEL = 8,
    parameter DYN_SDIV_SEL = 2,
    parameter [8*8-1:0] DYN_IDIV_SEL = "false",
    parameter [8*8-1:0] DYN_FBDIV_SEL = "false",
    parameter [8*8-1:0] DYN_ODIV_SEL = "false",
    parameter [8*8-1:0] DYN_DA_EN = "false",
    parameter [8*4-1:0] PSDA_SEL = "0000",
    parameter [8*4-1:0] DUTYDA_SEL = "1000",
    parameter CLKOUT_FT_DIR = 1'b1,
    parameter CLKOUTP_FT_DIR = 1'b1,
    parameter CLKOUT_DLY_STEP = 0,
    parameter CLKOUTP_DLY_STEP = 0,
    parameter [8*8-1:0] CLKFB_SEL = "internal",
    parameter [8*8-1:0] CLKOUT_BYPASS = "false",
    parameter [8*8-1:0] CLKOUTP_BYPASS = "false",
    parameter [8*8-1:0] CLKOUTD_BYPASS = "false",
    parameter [8*8-1:0] CLKOUTD_SRC = "CLKOUT",
    parameter [8*8-1:0] CLKOUTD3_SRC = "CLKOUT"
) (
    input  wire CLKIN, CLKFB, RESET, RESET_P, VREN,
    input  wire [5:0] IDSEL, FBDSEL, ODSEL,
    input  wire [3:0] PSDA, DUTYDA, FDLY,
    output wire CLKOUT, CLKOUTP, CLKOUTD, CLKOUTD3, LOCK
);
    rPLL #(
        .FCLKIN(FCLKIN), .DEVICE(DEVICE), .IDIV_SEL(IDIV_SEL), .FBDIV_SEL(FBDIV_SEL),
        .ODIV_SEL(ODIV_SEL), .DYN_SDIV_SEL(DYN_SDIV_SEL), .DYN_IDIV_SEL(DYN_IDIV_SEL),
        .DYN_FBDIV_SEL(DYN_FBDIV_SEL), .DYN_ODIV_SEL(DYN_ODIV_SEL), .DYN_DA_EN(DYN_DA_EN),
        .PSDA_SEL(PSDA_SEL), .DUTYDA_SEL(DUTYDA_SEL), .CLKOUT_FT_DIR(CLKOUT_FT_DIR),
        .CLKOUTP_FT_DIR(CLKOUTP_FT_DIR), .CLKOUT_DLY_STEP(CLKOUT_DLY_STEP),
        .CLKOUTP_DLY_STEP(CLKOUTP_DLY_STEP), .CLKFB_SEL(CLKFB_SEL), .CLKOUT_BYPASS(CLKOUT_BYPASS),
        .CLKOUTP_BYPASS(CLKOUTP_BYPASS), .CLKOUTD_BYPASS(CLKOUTD_BYPASS), .CLKOUTD_SRC(CLKOUTD_SRC),
        .CLKOUTD3_SRC(CLKOUTD3_SRC)
    ) u_model (
        .RESET_P(RESET_P || !VREN), .CLKIN(CLKIN), .CLKFB(CLKFB), .RESET(RESET), .IDSEL(IDSEL),
        .FBDSEL(FBDSEL), .ODSEL(ODSEL), .PSDA(PSDA), .DUTYDA(DUTYDA), .FDLY(FDLY), .CLKOUT(CLKOUT),
        .CLKOUTP(CLKOUTP), .CLKOUTD(CLKOUTD), .CLKOUTD3(CLKOUTD3), .LOCK(LOCK)
    );
endmodule

`default_nettype wire
