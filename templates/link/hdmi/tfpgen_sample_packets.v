// Audio sample packets, each with one stereo sample of 24 bits, its channel status and its parity.
`default_nettype none

module tfpgen_sample_packets #(
    parameter RATE = 48000  // what the channel status says; 32000, 44100 or 48000
) (
    input  wire        clk,
    input  wire        plays,
    input  wire        sample_valid,
    input  wire [47:0] sample,    // {right, left}
    output wire        waiting,
    input  wire        send,
    input  wire [4:0]  position,
    output wire        header,    // two clocks later
    output wire [1:0]  pair
);
    generate if (RATE != 32000 && RATE != 44100 && RATE != 48000) begin : g_check
        RATE_must_be_32000_44100_or_48000 u_stop ();
    end endgenerate

    // IEC 60958: consumer PCM with no claim of copyright, the rate, and 24 bits. The rest of its 192 are 0.
    localparam [7:0]  RATE_CODE = RATE == 48000 ? 8'h02 : RATE == 32000 ? 8'h03 : 8'h00;
    localparam [63:0] STATUS    = {24'd0, 8'h0B, RATE_CODE, 16'd0, 8'h04};

    wire [47:0] head;
    reg         read = 1'b0;  // its last bits have left
    tfpgen_sample_queue u_queue (
        .clk(clk), .clear(!plays), .push(sample_valid), .in(sample), .ready(waiting), .out(head), .pop(read)
    );

    reg [7:0] frame = 8'd0;  // of the channel status
    reg       status = 1'b0, starts_block = 1'b1, ends_block = 1'b0;
    reg       sent = 1'b0;
    reg       parity = 1'b0, left_parity = 1'b0, left_ends = 1'b0;

    // `parity` runs over the pairs as they leave, and starts again between the sides. The right side's
    // is whole just as its turn comes, and the two flags that pass before then are 0.
    always @(posedge clk) begin
        read      <= send && position == 5'd23;
        sent      <= send && position == 5'd30;
        left_ends <= position == 5'd13;
        parity    <= (left_ends ? status : parity) ^ (^pair);
        if (left_ends) left_parity <= parity ^ status;
        if (position[4:1] == 4'd0) parity <= 1'b0;

        status     <= frame[7:6] == 2'd0 && STATUS[frame[5:0]];
        ends_block <= frame[7] && &frame[5:0];
        if (sent) {starts_block, frame} <= ends_block ? 9'h100 : {1'b0, frame + 8'd1};
    end

    tfpgen_packet_reader u_reader (
        .clk(clk), .send(send), .position(position), .header_bytes({3'd0, starts_block, 20'h00102}),
        .body_bytes({parity, status, 2'b00, left_parity, status, 2'b00, head}),
        .header(header), .pair(pair)
    );
endmodule

`default_nettype wire
