// For any data, a block leaves as it came, and with its check byte it is a multiple of
// x^8 + x^7 + x^6 + 1. The first bit sent is the highest power. Blocks follow each other with no gap.
`default_nettype none

module packet_ecc_properties #(
    parameter WIDTH = 2  // 1 for a header of 24 bits, 2 for a subpacket of 56
) (
    input  wire             clk,
    input  wire [WIDTH-1:0] in,
    output wire             cover_check_byte
);
    localparam [4:0] DATA_CLOCKS = WIDTH == 1 ? 5'd24 : 5'd28;
    localparam [8:0] GENERATOR   = 9'b1_1100_0001;

    reg [4:0]       position = 5'd0;
    reg [WIDTH-1:0] in_before = {WIDTH{1'b0}};

    wire [WIDTH-1:0] out;
    tfpgen_packet_ecc #(.WIDTH(WIDTH)) u_ecc (.clk(clk), .check(position >= DATA_CLOCKS), .in(in), .out(out));

    // Long division of what has been sent, `out` included.
    reg [7:0] rest = 8'd0;
    reg [8:0] divided, padded;  // the second with eight zeros more
    integer   i;

    always @* begin
        divided = {1'b0, rest};
        for (i = 0; i < WIDTH; i = i + 1) begin
            divided = {divided[7:0], out[i]};
            if (divided[8]) divided = divided ^ GENERATOR;
        end
        padded = divided;
        for (i = 0; i < 8; i = i + 1) padded = padded << 1 ^ (padded[7] ? GENERATOR : 9'd0);
    end

    always @(posedge clk) begin
        position  <= position + 5'd1;
        in_before <= in;
        rest      <= divided[7:0];
    end

    // What makes the induction short: the register holds that remainder, highest power lowest.
    /* verilator lint_off UNDRIVEN */
    wire [7:0] probe_remainder;
    /* verilator lint_on UNDRIVEN */
    genvar power;
    generate for (power = 0; power < 8; power = power + 1) begin : g_power
        always @* assert (probe_remainder[7-power] == padded[power]);
    end endgenerate

    always @* begin
        if (position != 5'd0 && position <= DATA_CLOCKS) assert (out == in_before);
        if (position == 5'd0) assert (divided == 9'd0);
    end

    assign cover_check_byte = position == 5'd31 && &out;
endmodule

`default_nettype wire
