// Simulation model of the ECP5 fixed delay: a DELAYF that never moves.
`default_nettype none

module DELAYG #(
    parameter [8*16-1:0] DEL_MODE = "USER_DEFINED",
    parameter DEL_VALUE = 0
) (
    input  wire A,
    output wire Z
);
    wire unused_flag;

    DELAYF #(
        .DEL_MODE (DEL_MODE),
        .DEL_VALUE(DEL_VALUE)
    ) u_delay (
        .A(A),
        .LOADN(1'b1),
        .MOVE(1'b0),
        .DIRECTION(1'b0),
        .Z(Z),
        .CFLAG(unused_flag)
    );
endmodule

`default_nettype wire
