// Counts pixels and lines: the picture, then the front porch, the sync pulse and the back porch.
`default_nettype none
`include "mode.svh"

module vga_timing (
    input  wire        clock,
    input  wire        reset_n,
    output logic [9:0] column,
    output logic [9:0] line,
    output logic       visible,
    output logic       hsync,
    output logic       vsync
);
    localparam logic [9:0] H_PULSE = `H_ACTIVE + `H_FRONT;
    localparam logic [9:0] V_PULSE = `V_ACTIVE + `V_FRONT;
    localparam logic [9:0] H_LAST  = H_PULSE + `H_SYNC + `H_BACK - 1;
    localparam logic [9:0] V_LAST  = V_PULSE + `V_SYNC + `V_BACK - 1;

    always_ff @(posedge clock) begin
        if (!reset_n) begin
            // Starting just below the picture gives a monitor its VSYNC pulse soonest.
            column <= '0;
            line   <= `V_ACTIVE;
        end else if (column == H_LAST) begin
            column <= '0;
            line   <= line == V_LAST ? '0 : line + 1'b1;
        end else begin
            column <= column + 1'b1;
        end
    end

    always_comb begin
        visible = column < `H_ACTIVE && line < `V_ACTIVE;
        hsync   = (column >= H_PULSE && column < H_PULSE + `H_SYNC) == `SYNC_LEVEL;
        vsync   = (line >= V_PULSE && line < V_PULSE + `V_SYNC) == `SYNC_LEVEL;
    end
endmodule

`default_nettype wire
