// Chooses each packet, samples first, and gives its bits with their check bytes.
`default_nettype none

module tfpgen_packet_source #(
    parameter [0:0] HAS_AUDIO = 1  // build the packets of sound
) (
    input  wire        clk,
    input  wire        open,          // islands are being sent; until then samples are dropped
    input  wire        audio,         // the sink takes them
    input  wire        names_range,
    input  wire        vsync,
    input  wire        sample_valid,
    input  wire [47:0] sample,
    output reg         wanted = 1'b0,
    input  wire        next_packet,
    input  wire [4:0]  position,      // from 0, in the clock after `next_packet`
    output wire [8:0]  bits           // four clocks later: {lane 2's, lane 1's, the header's}
);
    localparam SAMPLE = 0, CLOCK = 1, AVI = 2, AUDIO = 3, PRODUCT = 4;

    wire [4:0] waiting;
    reg  [4:0] next = 5'd0, sending = 5'd0;  // one-hot
    reg        last = 1'b0, plays = 1'b0;

    always @(posedge clk) begin
        plays  <= HAS_AUDIO && open && audio;
        wanted <= |waiting;
        next   <= waiting & ~{|waiting[3:0], |waiting[2:0], |waiting[1:0], waiting[0], 1'b0};
        last   <= position == 5'd30;
        if (last) sending <= next_packet ? next : 5'd0;
    end

    // Each kind gives its bits two clocks after `position`, and zeros unless it is being sent.
    wire       sample_header, clock_header, frame_header;
    wire [1:0] sample_pair, clock_pair;
    wire [7:0] frame_pairs;

    tfpgen_info_frames u_frames (
        .clk(clk), .open(open), .plays(plays), .names_range(names_range), .vsync(vsync),
        .waiting(waiting[PRODUCT:AVI]), .send({sending[PRODUCT], sending[AUDIO], sending[AVI]}),
        .position(position), .header(frame_header), .pairs(frame_pairs)
    );

    generate if (HAS_AUDIO) begin : g_audio
        tfpgen_sample_packets u_samples (
            .clk(clk), .plays(plays), .sample_valid(sample_valid), .sample(sample),
            .waiting(waiting[SAMPLE]), .send(sending[SAMPLE]), .position(position),
            .header(sample_header), .pair(sample_pair)
        );
        tfpgen_clock_packets u_clock (
            .clk(clk), .plays(plays), .sample_valid(sample_valid),
            .waiting(waiting[CLOCK]), .send(sending[CLOCK]), .position(position),
            .header(clock_header), .pair(clock_pair)
        );
    end else begin : g_silent
        assign {waiting[CLOCK:SAMPLE], sample_header, sample_pair, clock_header, clock_pair} = 8'd0;
        wire unused = &{1'b0, sample_valid, sample, sending[CLOCK:SAMPLE]};
    end endgenerate

    reg       header = 1'b0;
    reg [7:0] pairs = 8'd0;  // two bits of each subpacket
    reg [3:1] header_ends = 3'd0, body_ends = 3'd0;

    always @(posedge clk) begin
        header      <= sample_header || clock_header || frame_header;
        pairs       <= {6'd0, sample_pair} | {4{clock_pair}} | frame_pairs;
        header_ends <= {header_ends[2:1], &position[4:3]};
        body_ends   <= {body_ends[2:1], &position[4:2]};
    end

    tfpgen_packet_ecc #(.WIDTH(1)) u_header (.clk(clk), .check(header_ends[3]), .in(header), .out(bits[0]));

    genvar i;
    generate for (i = 0; i < 4; i = i + 1) begin : g_subpacket
        tfpgen_packet_ecc #(.WIDTH(2)) u_ecc (
            .clk(clk), .check(body_ends[3]), .in(pairs[2*i +: 2]), .out({bits[5+i], bits[1+i]})
        );
    end endgenerate
endmodule

`default_nettype wire
