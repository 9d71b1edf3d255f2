// Says, one clock late, whether a position is in the `length` pixels or lines that follow the
// first `offset`. `count` is the position plus one; with bit 12 set it is outside every window.
`default_nettype none

module tfpgen_de_window (
    input  wire        clk,
    input  wire [ 8:0] offset,
    input  wire [10:0] length,
    input  wire [12:0] count,
    output wire        in_window
);

    // count > limit is bit 12 of count + ~limit. With the limits stored inverted, each comparison
    // is a bare carry chain between registers. Bit 12 of `count` flips both results, which leaves
    // the window closed or not yet open.
    reg  [11:0] not_opening = 12'd0;
    reg  [11:0] not_closing = 12'd0;
    wire [12:0] past_opening = count + {1'b0, not_opening};
    wire [12:0] past_closing = count + {1'b0, not_closing};
    wire        unused = &{1'b0, past_opening[11:0], past_closing[11:0]};

    reg opened = 1'b0;
    reg closed = 1'b0;

    always @(posedge clk) begin
        not_opening <= ~{3'd0, offset};
        not_closing <= ~({3'd0, offset} + {1'b0, length});
        opened      <= past_opening[12];
        closed      <= past_closing[12];
    end

    assign in_window = opened && !closed;

endmodule

`default_nettype wire
