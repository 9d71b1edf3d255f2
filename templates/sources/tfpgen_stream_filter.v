// Turns a 1-bit PWM or sigma-delta stream into samples, as a low-pass filter and a coupling
// capacitor would. A stream that swings from all 0s to all 1s comes out at half of full scale.
//
// The response is within 1 dB from 40 Hz to 12 kHz, and 70 dB down from 31.25 kHz, the slowest
// line rate. Under 2.8 MHz, those upper figures fall with the clock.
`default_nettype none

module tfpgen_stream_filter #(
    parameter CLOCK_KHZ = 25200  // of clk; 1 to 500000
) (
    input  wire        clk,
    input  wire        rst,   // silences it until 128 ticks after
    input  wire        tick,  // at the sample rate
    input  wire        stream,
    output reg  [15:0] sample = 16'd0  // two's complement
);
    generate if (CLOCK_KHZ < 1 || CLOCK_KHZ > 500000) begin : g_check
        CLOCK_KHZ_must_be_1_to_500000 u_stop ();
    end endgenerate

    // The ladder takes a step about every 1 / 700 kHz.
    localparam integer STEP_CLOCKS = CLOCK_KHZ < 2800 ? 4 : (CLOCK_KHZ + 699) / 700;
    localparam integer STEP_BITS   = $clog2(STEP_CLOCKS);
    localparam integer STEP_RELOAD = STEP_CLOCKS - 2;
    localparam integer WEIGHT      = ((1 << 20) - 1) / (STEP_CLOCKS * STEP_CLOCKS);
    localparam         ORDER       = 7;

    reg  [STEP_BITS:0] divider = {(STEP_BITS + 1) {1'b0}};
    reg  [1:0]         stepped = 2'b00;
    wire               step    = divider[STEP_BITS];
    always @(posedge clk) begin
        divider <= step ? STEP_RELOAD[STEP_BITS:0] : divider - 1'b1;
        stepped <= {stepped[0], step};
    end

    // A second-order CIC filter: the mean under a triangle two steps wide. The sums may wrap.
    reg        high = 1'b0;
    reg [19:0] count = 20'd0, sum = 20'd0, area = 20'd0, last_area = 20'd0, mean = 20'd0;
    always @(posedge clk) begin
        high <= stream;
        if (high) count <= count + WEIGHT[19:0];
        sum  <= step ? count : sum + count;
        mean <= area - last_area;
        if (step) {area, last_area} <= {sum, area};
    end

    // An LC ladder of equal parts, halved at the ends, between two resistors. It needs no products.
    // Each node integrates the difference of its neighbours, the even and the odd in turn. A steady
    // input gives half of itself at every node, and no input takes a node beyond 2 ** 20.
    wire signed [21:0] node [0:ORDER];
    reg  signed [21:0] drive = 22'sd0;
    always @(posedge clk) drive <= {2'b00, mean} - node[1];
    assign node[0] = drive;

    genvar n;
    generate for (n = 1; n <= ORDER; n = n + 1) begin : g_node
        reg signed [21:0] slope = 22'sd0, level = 22'sd0;
        always @(posedge clk) begin
            slope <= node[n-1] - node[n == ORDER ? n : n + 1];
            if (n % 2 == 1 ? step : stepped[1])
                level <= level + (slope >>> (n == 1 || n == ORDER ? 3 : 4));
        end
        assign node[n] = level;
    end endgenerate

    // The offset starts at the stream's own level, so the sound begins with no thump.
    reg  [7:0]  age      = 8'd0;
    reg  [26:0] offset   = 27'd0;
    reg  [17:0] swing    = 18'd0;
    wire [17:0] filtered = node[ORDER][21:4];
    wire        clips    = swing[17:15] != {3{swing[17]}};
    always @(posedge clk) begin
        if (rst) age <= 8'd0;
        else if (tick && !age[7]) age <= age + 8'd1;

        if (!age[7]) offset <= {filtered, 9'd0};
        else if (tick) offset <= offset + {{9{swing[17]}}, swing};

        swing  <= filtered - offset[26:9];
        sample <= !age[7] ? 16'd0 : clips ? {swing[17], {15{!swing[17]}}} : swing[15:0];
    end
endmodule

`default_nettype wire
