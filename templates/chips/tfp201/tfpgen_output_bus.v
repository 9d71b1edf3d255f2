// The eight output modes of the TFP201's mode table, and its stagger. Three clocks.
`default_nettype none

module tfpgen_output_bus (
    input  wire        clk,
    input  wire        two_pixels,    // PIXS
    input  wire        rising_latch,  // OCK_INV
    input  wire        gated,         // DFO
    input  wire        staggered,     // STAG, inverted
    input  wire        de_in,
    input  wire [4:0]  control_in,
    input  wire [23:0] rgb_in,        // 0 in blanking
    output wire        odck,
    output reg         de      = 1'b0,
    output reg  [4:0]  control = 5'd0,
    output wire [23:0] qe,
    output reg  [23:0] qo      = 24'd0
);
    localparam DE = 29;
    reg [29:0] pixel = 30'd0, even = 30'd0;
    reg        started = 1'b0;  // `even` is new

    // A line's first pixel starts a period, so the blank one before it never does: a panel can
    // take a long period, and not a short one.
    wire starts = !two_pixels || !started && !(de_in && !pixel[DE]);

    reg [23:0] qe_plain = 24'd0, qe_early = 24'd0;

    always @(posedge clk) begin
        pixel   <= {de_in, control_in, rgb_in};
        started <= starts;
        if (starts) even <= pixel;
        {de, control, qe_plain} <= even;
        if (started) qo <= two_pixels ? pixel[23:0] : 24'd0;
    end

    always @(negedge clk) qe_early <= even[23:0];
    assign qe = two_pixels && staggered ? qe_early : qe_plain;

    // ODCK in each half of the coming clock. It changes level at the latching edge.
    wire running     = !gated || even[DE];
    wire first_half  = running && started != rising_latch;
    wire second_half = running && (started && two_pixels) != rising_latch;

    // The XOR of two registers that never change together has no glitch, as a gated clock might.
    reg at_rise = 1'b0, at_fall = 1'b0, at_fall_next = 1'b0;
    always @(posedge clk) begin
        at_rise      <= at_fall_next ^ first_half;
        at_fall_next <= at_fall_next ^ first_half ^ second_half;
    end
    always @(negedge clk) at_fall <= at_fall_next;
    assign odck = at_rise ^ at_fall;
endmodule

`default_nettype wire
