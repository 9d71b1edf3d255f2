// Turns the two I2C pins into one-clock events: START, STOP and the end of each SCL pulse.
// For buses up to 400 kHz, with `clk` at 8 MHz or more. It needs no reset: it follows the bus.
//
// SCL may take 300 ns to fall while SDA already moves on, so a change of SDA is a START or STOP
// only if SCL stays high for that long after it (I2C specification, data hold time).
`default_nettype none

module tfpgen_i2c_events #(
    parameter CLOCK_KHZ = 25000  // the rate of `clk`; 8000 or more for a 400 kHz bus
) (
    input  wire clk,
    input  wire scl_pin,
    input  wire sda_pin,
    output wire start,
    output wire stop,
    output wire scl_fell,
    output reg  value = 1'b1  // with `scl_fell`: SDA during that pulse
);

    generate if (CLOCK_KHZ < 1) begin : g_check
        CLOCK_KHZ_must_be_1_or_more u_stop ();
    end endgenerate

    // A 50 ns spike can cover floor(50 ns * f) + 1 samples.
    localparam integer SAMPLES = CLOCK_KHZ / 20000 + 2;
    // A spike holds up SDA's filter, so the bit is read a little after SCL rises.
    localparam integer SETTLE = SAMPLES - 1;
    localparam integer HOLD = (3 * CLOCK_KHZ + 9999) / 10000;
    localparam integer BITS = $clog2(HOLD + SETTLE);

    wire scl, sda;
    tfpgen_i2c_filter #(.SAMPLES(SAMPLES)) u_scl (.clk(clk), .pin(scl_pin), .level(scl));
    tfpgen_i2c_filter #(.SAMPLES(SAMPLES)) u_sda (.clk(clk), .pin(sda_pin), .level(sda));

    reg            sampled = 1'b1;  // `value` belongs to this SCL pulse
    reg [BITS-1:0] timer = HOLD[BITS-1:0];

    wire waiting = !sampled || sda != value;
    wire accept = scl && waiting && timer == 0;

    always @(posedge clk) begin
        if (!scl) timer <= SETTLE[BITS-1:0];
        else if (accept || !waiting) timer <= HOLD[BITS-1:0];
        else timer <= timer - 1'b1;

        sampled <= scl && (sampled || accept);
        if (accept) value <= sda;
    end

    assign start = accept && sampled && !sda;
    assign stop = accept && sampled && sda;
    assign scl_fell = !scl && sampled;

endmodule

`default_nettype wire
