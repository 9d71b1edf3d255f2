// For every sequence of inputs, from the first clock on: the encoder's symbols are the flowchart's,
// and the ones minus the zeros sent since blanking stay within 8 either way.
`default_nettype none

module encoder_properties (
    input  wire       clk,
    input  wire [7:0] data,
    input  wire [1:0] ctrl,
    input  wire       de,
    output wire       cover_highest_disparity,
    output wire       cover_lowest_disparity,
    output wire       cover_inverted_xor_symbol,
    output wire       cover_plain_xnor_symbol,
    output wire       cover_last_control_token,
    output wire       cover_one_clock_of_blanking_after_disparity
);
    localparam LATENCY = 4;

    wire [9:0] symbol;
    tfpgen_tmds_encoder u_encoder (.clk(clk), .data(data), .ctrl(ctrl), .de(de), .symbol(symbol));

    // The flowchart takes one clock, so its inputs wait for the rest.
    reg  [11*(LATENCY-1)-1:0] waiting = 0;
    wire [7:0]                late_data;
    wire [1:0]                late_ctrl;
    wire                      late_de;
    always @(posedge clk) waiting <= {waiting[11*(LATENCY-2)-1:0], de, ctrl, data};
    assign {late_de, late_ctrl, late_data} = waiting[11*(LATENCY-2) +: 11];

    wire [9:0] expected;
    flowchart_encoder u_flowchart (
        .clk(clk), .data(late_data), .ctrl(late_ctrl), .de(late_de), .symbol(expected)
    );

    // Disparity as a receiver would count it: from the bits sent, this symbol's included.
    reg              active = 1'b0;
    reg signed [5:0] disparity, disparity_before = 6'sd0;
    integer i;
    always @* begin
        disparity = disparity_before;
        for (i = 0; i < 10; i = i + 1) disparity = disparity + (symbol[i] ? 6'sd1 : -6'sd1);
        if (!active) disparity = 6'sd0;
    end
    always @(posedge clk) begin
        active <= late_de;
        disparity_before <= disparity;
    end

    always @* begin
        assert (symbol == expected);
        assert (disparity >= -8 && disparity <= 8);
    end

    // Balanced words can hide a wrong count for ever, so the induction must also be told how the
    // three counts relate. These are proved like the rest. The test connects the probes.
    /* verilator lint_off UNDRIVEN */
    wire signed [4:0] probe_cnt;
    wire signed [3:0] probe_level;
    wire              probe_tie_down_2;
    /* verilator lint_on UNDRIVEN */
    reg tie_down_3 = 1'b0;
    always @(posedge clk) tie_down_3 <= probe_tie_down_2;
    always @* begin
        assert ({probe_cnt[4], probe_cnt} == disparity);
        if (late_de) assert (2 * probe_level + (tie_down_3 ? 0 : 2) == disparity);
    end

    assign cover_highest_disparity = disparity == 8;
    assign cover_lowest_disparity = disparity == -8;
    assign cover_inverted_xor_symbol = active && symbol[9:8] == 2'b11;
    assign cover_plain_xnor_symbol = active && symbol[9:8] == 2'b00;
    assign cover_last_control_token = !active && symbol == 10'h2AB;
    assign cover_one_clock_of_blanking_after_disparity =
        disparity_before != 0 && !active && late_de;
endmodule

`default_nettype wire
