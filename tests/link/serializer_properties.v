// After `align`, every lane sends each symbol once, in order, bit 0 first and in step with the clock
// lane: for any symbols, any phase between the clocks, any edges of the pixel clock a step late, and
// however often `align` comes again. A step is half a shift clock.
`default_nettype none

// The linter has no formal time step.
`ifdef VERILATOR
`define STEP posedge align
`else
`define STEP $global_clock
`endif

// Histories shift by dropping their oldest bits, and counts compare with integer parameters.
/* verilator lint_off WIDTH */

module serializer_properties #(
    parameter       WIDTH   = 2,        // the serializer's; 2 or 4
    parameter [3:0] INVERT  = 4'b0000,  // likewise
    parameter       LATENCY = 1         // the fewest steps from a word's launch to its last bit
) (
    input  wire [29:0] next_word,
    input  wire        late_edge,
    input  wire        align,
    output wire        cover_earliest_word,
    output wire        cover_latest_word
);
    localparam BITS_A_STEP = WIDTH / 2;
    localparam PERIOD = 10 / BITS_A_STEP;  // of the pixel clock, in steps
    localparam ALIGN_STEPS = 8 * PERIOD;
    localparam FLUSH_STEPS = 30;
    localparam IN_FLIGHT = LATENCY / PERIOD + 1;
    localparam SPREAD = 2;  // steps that phase and jitter may add to the latency

    // ---- The source launches a word each period. `phase` has no initial value.

    reg [3:0]              phase;
    reg [30*IN_FLIGHT-1:0] launched = 0;  // the newest lowest
    reg                    clk_shift = 1'b0;
    reg [29:0]             symbols = 30'd0;
    wire                   clk_pixel = phase == 0 && !late_edge || phase == 1;

    always @* assume (phase < PERIOD);
    always @(`STEP) begin
        clk_shift <= !clk_shift;
        phase <= phase == PERIOD - 1 ? 4'd0 : phase + 4'd1;
        if (phase == PERIOD - 2) launched <= {launched, next_word};  // a step ahead of its edge
    end
    always @(posedge clk_pixel) symbols <= launched[29:0];

    wire [4*WIDTH-1:0] bits;
    tfpgen_serializer #(.WIDTH(WIDTH), .INVERT(INVERT)) u_serializer (
        .clk_pixel(clk_pixel), .clk_shift(clk_shift), .align(align), .symbols(symbols), .bits(bits)
    );

    // ---- The receiver keeps each lane's last ten bits, and frames them by the clock lane.

    reg [39:0] received = 40'd0;
    genvar lane;
    generate for (lane = 0; lane < 4; lane = lane + 1) begin : g_lane
        wire [WIDTH-1:0] line = bits[WIDTH*lane +: WIDTH] ^ {WIDTH{INVERT[lane]}};
        wire [BITS_A_STEP-1:0] now = clk_shift ? line[BITS_A_STEP-1:0] : line[WIDTH-1:BITS_A_STEP];
        always @(`STEP) received[10*lane +: 10] <= {now, received[10*lane +: 10]} >> BITS_A_STEP;
    end endgenerate

    wire word_ends = received[39:30] == 10'b00000_11111;
    reg [PERIOD-1:0] ended_before = 0;
    always @(`STEP) ended_before <= {ended_before, word_ends};

    // ---- The link is up from a little after a long enough `align` until the next one. While
    // `align` is high the serializer follows the jitter, and its last move takes time to flush.

    reg [6:0] high_for = 7'd0, low_for = 7'd0;
    reg       long_enough = 1'b0;
    always @(`STEP) begin
        high_for <= align ? high_for + (high_for < ALIGN_STEPS) : 7'd0;
        low_for <= align ? 7'd0 : low_for + (low_for < FLUSH_STEPS);
        if (align) long_enough <= high_for >= ALIGN_STEPS - 1;
    end
    wire link_up = long_enough && low_for == FLUSH_STEPS;

    // Exactly one word ends in each period, and it is the one launched a fixed time before.
    localparam DUE_PHASE = LATENCY % PERIOD;
    wire [3:0] lateness = phase >= DUE_PHASE ? phase - DUE_PHASE : phase + (PERIOD - DUE_PHASE);
    reg [29:0] due = 30'd0;
    always @(`STEP) if (lateness == PERIOD - 1) due <= launched[30*(IN_FLIGHT-1) +: 30];

    always @* if (link_up) begin
        assert (word_ends == ended_before[PERIOD-1]);
        if (lateness == SPREAD) assert (word_ends + ended_before[0] + ended_before[1] == 2'd1);
        if (word_ends) assert (lateness <= SPREAD && received[29:0] == due);
    end

    assign cover_earliest_word = link_up && word_ends && lateness == 0 && due == 30'h12345678;
    assign cover_latest_word = link_up && word_ends && lateness == SPREAD && due == 30'h12345678;
endmodule

`default_nettype wire
