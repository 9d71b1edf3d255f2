// Says, one clock late, whether a position is in the `length` pixels or lines that follow the
// first `offset`. `count` is the position plus one.
`default_nettype none

module tfpgen_de_window (
    input  wire        clk,
    input  wire [ 8:0] offset,
    input  wire [10:0] length,
    input  wire [11:0] count,
    input  wire        beyond,  // `count` may have wrapped
    output wire        within_window
);

  // count > limit is the carry of count + ~limit. With the limits stored inverted, each comparison
  // is a bare carry chain between registers.
  reg  [11:0] not_first = 12'd0;
  reg  [11:0] not_last = 12'd0;
  wire [12:0] past_first = {1'b0, count} + {1'b0, not_first};
  wire [12:0] past_last = {1'b0, count} + {1'b0, not_last};
  wire        unused = &{1'b0, past_first[11:0], past_last[11:0]};

  reg opened = 1'b0;
  reg closed = 1'b0;

  always @(posedge clk) begin
    not_first <= ~{3'd0, offset};
    not_last  <= ~({3'd0, offset} + {1'b0, length});
    opened    <= past_first[12] && !beyond;
    closed    <= past_last[12] || beyond;
  end

  assign within_window = opened && !closed;

endmodule

`default_nettype wire
