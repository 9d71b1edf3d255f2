// Audio clock regeneration packets, about a thousand a second. CTS is the count of pixel clocks in
// N / 128 samples, so it is right whatever the two clocks are.
`default_nettype none

module tfpgen_clock_packets #(
    parameter N = 6144  // a multiple of 128, from 256 to 8192
) (
    input  wire       clk,
    input  wire       plays,
    input  wire       sample_valid,  // never two clocks running
    output reg        waiting = 1'b0,
    input  wire       send,
    input  wire [4:0] position,
    output wire       header,        // two clocks later
    output wire [1:0] pair           // of each subpacket
);
    generate if (N % 128 != 0 || N < 256 || N > 8192) begin : g_check
        N_must_be_a_multiple_of_128_from_256_to_8192 u_stop ();
    end endgenerate

    localparam [19:0] N_FIELD = N;
    localparam [6:0]  FIRST   = N_FIELD[13:7] - 7'd2;

    reg [6:0]  samples = FIRST;     // counts down; the top bit is set for the last
    reg [18:0] clocks = 19'h40000;  // the top bit stays set in a period that is too long, as the first is
    reg [17:0] cts = 18'd0;
    reg        period_ends = 1'b0;

    wire [18:0] more_clocks = clocks + 19'd1;

    always @(posedge clk) begin
        if (sample_valid) samples <= samples[6] ? FIRST : samples - 7'd1;
        period_ends <= sample_valid && samples[6];
        clocks      <= period_ends ? 19'd1 : more_clocks | {clocks[18], 18'd0};
        if (period_ends) cts <= clocks[17:0];
        waiting <= plays && (period_ends ? !clocks[18] : waiting && !send);
    end

    tfpgen_packet_reader u_reader (
        .clk(clk), .send(send), .position(position), .header_bytes(24'h000001),
        .body_bytes({N_FIELD[7:0], N_FIELD[15:8], 4'd0, N_FIELD[19:16],
                     cts[7:0], cts[15:8], 6'd0, cts[17:16], 8'd0}),
        .header(header), .pair(pair)
    );
endmodule

`default_nettype wire
