// One optional register of the ECP5 multiplier's model, on a choice of four clocks, enables and
// resets. It is no cell of its own.
`default_nettype none

module MULT18X18D_STAGE #(
    parameter integer WIDTH = 1,
    parameter [8*16-1:0] CLK = "NONE",
    parameter [8*16-1:0] CE = "CE0",
    parameter [8*16-1:0] RST = "RST0",
    parameter [8*16-1:0] RESETMODE = "SYNC"
) (
    input  wire [      3:0] clocks,
    input  wire [      3:0] enables,
    input  wire [      3:0] resets,
    input  wire [WIDTH-1:0] d,
    output wire [WIDTH-1:0] q
);
    generate
        if (CLK == "NONE") begin : g_wire
            assign q = d;
        end else begin : g_register
            // The low bits of a name's last character are its number.
            wire clock = clocks[CLK[1:0]];
            wire reset = resets[RST[1:0]] === 1'b1;
            wire reset_at_once = RESETMODE == "ASYNC" && reset;
            reg [WIDTH-1:0] held = 0;
            always @(posedge clock or posedge reset_at_once)
                if (reset_at_once || reset) held <= 0;
                else if (enables[CE[1:0]] !== 1'b0) held <= d;
            assign q = held;
        end

        if ((CLK != "NONE" && (CLK & ~128'd3) != "CLK0") || (CE & ~128'd3) != "CE0" ||
            (RST & ~128'd3) != "RST0" || (RESETMODE != "SYNC" && RESETMODE != "ASYNC")) begin : g_check
            MULT18X18D_needs_CLK_CE_and_RST_0_to_3_and_RESETMODE_SYNC_or_ASYNC u_stop ();
        end
    endgenerate

    wire unused = &{1'b0, clocks, enables, resets};
endmodule

`default_nettype wire
