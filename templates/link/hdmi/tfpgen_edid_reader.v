// Asks the monitor whether it is an HDMI sink, by reading its EDID over DDC.
//
// A round is up to four tries, 33 ms apart. The outputs change only at the end of a round, and fall
// while the monitor is unplugged. One round comes at start-up, and one when hot plug has been high
// for 33 ms. The next comes 2.1 s after a round that failed, or after any if there is no hot plug.
// A try ends with the block that says HDMI, and reads four blocks at most.
`default_nettype none

module tfpgen_edid_reader #(
    parameter CLOCK_KHZ    = 25200,  // the highest rate of clk; 1 or more
    parameter HAS_HOT_PLUG = 1       // 0 or 1; with 0 the EDID is read again and again
) (
    input  wire clk,
    input  wire scl,      // asynchronous
    input  wire sda,      // asynchronous
    input  wire present,  // asynchronous
    output wire scl_low,
    output wire sda_low,
    output reg  hdmi = 1'b0,
    output reg  audio = 1'b0,         // only with `hdmi`
    output reg  selects_range = 1'b0  // likewise
);
    generate if (CLOCK_KHZ < 1) begin : g_check
        CLOCK_KHZ_must_be_1_or_more u_stop ();
    end else if (HAS_HOT_PLUG != 0 && HAS_HOT_PLUG != 1) begin : g_check
        HAS_HOT_PLUG_must_be_0_or_1 u_stop ();
    end endgenerate

    localparam integer TICK_CLOCKS = CLOCK_KHZ < 4000 ? 4 : (CLOCK_KHZ + 999) / 1000;
    localparam integer TICK_BITS   = $clog2(TICK_CLOCKS);
    localparam integer TICK_RELOAD = TICK_CLOCKS - 2;
    localparam         PAUSE_BIT   = 15, REST_BIT = 21;  // of `timer`

    // Counts down through zero, so its sign is the tick.
    reg  [TICK_BITS:0] divider = {(TICK_BITS + 1) {1'b0}};
    wire               tick    = divider[TICK_BITS];
    always @(posedge clk) divider <= tick ? TICK_RELOAD[TICK_BITS:0] : divider - 1'b1;

    wire scl_level, sda_level, present_level;
    tfpgen_sync #(.WIDTH(3), .INIT(7)) u_sync (
        .clk(clk), .in({scl, sda, present}), .out({scl_level, sda_level, present_level})
    );

    // A dip of under 16 us is noise.
    reg  [4:0] absence   = 5'd0;
    wire       unplugged = absence[4];
    always @(posedge clk) begin
        if (present_level) absence <= 5'd0;
        else if (tick && !unplugged) absence <= absence + 5'd1;
    end

    reg       start   = 1'b0;
    reg [1:0] block   = 2'd0;
    reg [1:0] tries   = 2'd0;  // that have failed in this round
    reg       reading = 1'b0;
    reg       stale   = 1'b0;  // hot plug fell during this try, which runs on to leave the bus idle
    reg       resting = 1'b0;  // between rounds
    reg       knows   = 1'b0;  // only hot plug can change the answer

    // Microseconds since the bus last moved. The first try comes after 64.
    reg  [REST_BIT:0] timer = (1 << PAUSE_BIT) - 64;
    reg               clears_timer = 1'b0;
    wire              progress;
    always @(posedge clk) begin
        clears_timer <= progress || (unplugged && !reading);
        if (clears_timer || start) timer <= {(REST_BIT + 1) {1'b0}};
        else if (tick) timer <= timer + 1'b1;
    end

    wire [6:0] index;
    wire [7:0] data;
    wire       valid, finished, complete;
    tfpgen_edid_transfer u_transfer (
        .clk(clk), .tick(tick), .scl(scl_level), .sda(sda_level), .scl_low(scl_low),
        .sda_low(sda_low), .start(start), .block(block), .progress(progress),
        .impatient(timer[PAUSE_BIT]), .index(index), .data(data), .valid(valid),
        .finished(finished), .complete(complete)
    );

    wire [1:0] extensions;
    wire [2:0] found;
    wire       sums, is_edid;
    tfpgen_edid_parser u_parser (
        .clk(clk), .is_base(block == 2'd0), .index(index), .data(data), .valid(valid),
        .sums(sums), .is_edid(is_edid), .extensions(extensions), .hdmi(found[2]),
        .audio(found[1]), .selects_range(found[0])
    );

    // Some monitors have a wrong checksum on their extension, so the last try lets that pass.
    reg is_good = 1'b0, has_more = 1'b0;
    always @(posedge clk) begin
        is_good  <= complete && is_edid && (sums || (block != 2'd0 && &tries));
        has_more <= block != extensions && !found[2];
    end

    always @(posedge clk) begin
        start <= 1'b0;
        if (!reading) begin
            block <= 2'd0;
            stale <= 1'b0;
            if (!knows && !clears_timer && timer[resting ? REST_BIT : PAUSE_BIT]) begin
                start   <= 1'b1;
                reading <= 1'b1;
                resting <= 1'b0;
            end
        end else if (finished) begin
            if (stale) begin
                reading <= 1'b0;
            end else if (is_good && has_more) begin
                start <= 1'b1;
                block <= block + 2'd1;
            end else if (is_good || &tries) begin
                {hdmi, audio, selects_range} <= is_good && found[2] ? found : 3'b000;
                reading <= 1'b0;
                resting <= 1'b1;
                knows   <= is_good && HAS_HOT_PLUG != 0;
                tries   <= 2'd0;
            end else begin
                reading <= 1'b0;
                tries   <= tries + 2'd1;
            end
        end
        if (unplugged) begin
            {hdmi, audio, selects_range} <= 3'b000;
            stale   <= 1'b1;
            resting <= 1'b0;
            knows   <= 1'b0;
            tries   <= 2'd0;
        end
    end
endmodule

`default_nettype wire
