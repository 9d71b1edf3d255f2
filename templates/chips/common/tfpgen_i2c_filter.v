// One I2C line, synchronized and without spikes: `level` follows the pin once SAMPLES samples in
// a row have differed from it.
`default_nettype none

module tfpgen_i2c_filter #(
    parameter SAMPLES = 3  // the shortest pulse that passes, in clocks; 2 or more
) (
    input  wire clk,
    input  wire pin,
    output reg  level = 1'b1
);

    generate if (SAMPLES < 2) begin : g_check
        SAMPLES_must_be_2_or_more u_stop ();
    end endgenerate

    wire sample;
    tfpgen_sync #(.INIT(1)) u_sync (.clk(clk), .in(pin), .out(sample));

    reg  [SAMPLES-2:0] earlier = {(SAMPLES - 1) {1'b1}};
    wire [SAMPLES-1:0] window = {earlier, sample};

    always @(posedge clk) begin
        earlier <= window[SAMPLES-2:0];
        if (window == {SAMPLES{sample}}) level <= sample;
    end

endmodule

`default_nettype wire
