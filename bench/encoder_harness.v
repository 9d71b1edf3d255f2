// Three lanes of the module named by `ENCODER between registers, on three pins, so that the
// encoder alone sets the clock rate. No input bit is a copy of another and every output bit
// reaches the pin, so synthesis can drop nothing.
`default_nettype none

module encoder_harness (
    input  wire clk,
    input  wire serial_in,
    output wire serial_out
);
    localparam LANES = 3;
    localparam INPUTS = 10 * LANES + 1;
    localparam OUTPUTS = 10 * LANES;

    reg  [INPUTS-1:0]  scan = 0, launched = 0;
    wire [OUTPUTS-1:0] symbols;
    reg  [OUTPUTS-1:0] captured = 0, signature = 0;

    always @(posedge clk) begin
        scan <= {scan[INPUTS-2:0], serial_in};
        launched <= launched ^ scan;
        captured <= symbols;
        signature <= (signature << 1) ^ captured;
    end
    assign serial_out = signature[OUTPUTS-1];

    genvar lane;
    generate
        for (lane = 0; lane < LANES; lane = lane + 1) begin : g_lane
            `ENCODER u_encoder (
                .clk   (clk),
                .data  (launched[10*lane+:8]),
                .ctrl  (launched[10*lane+8+:2]),
                .de    (launched[INPUTS-1]),
                .symbol(symbols[10*lane+:10])
            );
        end
    endgenerate
endmodule

`default_nettype wire
