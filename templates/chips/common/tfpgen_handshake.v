// Copies a value from one clock domain to another, over and over, and always whole: the source
// holds a sample still until the target has said that it has taken it. A round takes about four
// clocks of each side. Either clock may stop; `out` then keeps its value.
//
// A side's `clear` puts its own copy back to INIT and does not disturb the exchange.
`default_nettype none

module tfpgen_handshake #(
    parameter WIDTH = 1,            // bits; 1 or more
    parameter [WIDTH-1:0] INIT = 0  // the value at power-up and after a clear
) (
    input  wire             source_clk,
    input  wire             source_clear,
    input  wire [WIDTH-1:0] in,
    input  wire             target_clk,
    input  wire             target_clear,
    output reg  [WIDTH-1:0] out = INIT
);

    generate if (WIDTH < 1) begin : g_check
        WIDTH_must_be_1_or_more u_stop ();
    end endgenerate

    // `offered` toggles for each sample, and `taken` follows it.
    reg offered = 1'b0;
    reg taken = 1'b0;
    wire offered_at_target, taken_at_source;

    tfpgen_sync u_offered (.clk(target_clk), .in(offered), .out(offered_at_target));
    tfpgen_sync u_taken (.clk(source_clk), .in(taken), .out(taken_at_source));

    // These enable every bit, so they come straight from registers.
    reg give = 1'b0;
    reg take = 1'b0;
    reg [WIDTH-1:0] held = INIT;

    always @(posedge source_clk) begin
        give <= !give && offered == taken_at_source;
        if (give) begin
            held    <= source_clear ? INIT : in;
            offered <= !offered;
        end
    end

    always @(posedge target_clk) begin
        take <= !take && offered_at_target != taken;
        if (take) taken <= !taken;
        if (target_clear) out <= INIT;
        else if (take) out <= held;
    end

endmodule

`default_nettype wire
