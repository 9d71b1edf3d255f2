// The I2C target on a bus with any controller that keeps to 400 kHz timing, judged at the pins.
// Every input is free on every clock. `flag` is any of the flags that WATCH picks: the model
// checker shows that a fault can never be flagged, and that each cover can.
`default_nettype none

module i2c_target_properties #(
    parameter CLOCK_KHZ = 8000,         // the rate of `clk`
    parameter [6:0] ADDRESS = 7'h3D,    // the target's
    parameter [6:0] WATCH = 7'b0001111  // one bit for each of `flags`
) (
    input  wire       clk,
    input  wire       reset,
    input  wire       want_scl,
    input  wire       want_sda,
    input  wire [7:0] read_data,
    output wire       flag
);

    // The shortest times that the I2C specification allows, in whole clocks, rounded down.
    localparam LOW_CLOCKS = 13 * CLOCK_KHZ / 10000;
    localparam HIGH_CLOCKS = 6 * CLOCK_KHZ / 10000;  // also set-up and hold of START and STOP

    // The controller. While SCL is low, SDA may do anything: no hold time, no set-up time.
    reg       scl = 1'b1;
    reg       controller_sda = 1'b1;
    reg [6:0] age = 7'd0;  // clocks since SCL moved, or since SDA moved while SCL was high

    wire sda_low;
    wire sda = controller_sda && !sda_low;
    wire may_move = {25'd0, age} + 1 >= (scl ? HIGH_CLOCKS : LOW_CLOCKS);
    wire next_scl = may_move ? want_scl : scl;
    wire next_sda = !scl || may_move ? want_sda : controller_sda;

    always @(posedge clk) begin
        scl <= next_scl;
        controller_sda <= next_sda;
        if (next_scl != scl || (scl && next_sda != controller_sda)) age <= 7'd0;
        else if (!may_move) age <= age + 7'd1;
    end

    wire write, unused_selected;
    wire [7:0] unused_pointer, unused_data;

    tfpgen_i2c_target #(.CLOCK_KHZ(CLOCK_KHZ)) u_target (
        .clk(clk), .reset(reset), .address(ADDRESS), .scl(scl), .sda(sda), .sda_low(sda_low),
        .selected(unused_selected), .pointer(unused_pointer), .write(write),
        .write_data(unused_data), .read_data(read_data));

    // An observer that knows only the specification.
    reg       scl_before = 1'b1;
    reg       sda_before = 1'b1;
    reg       sda_low_before = 1'b0;
    reg       reset_before = 1'b0;
    reg       matching = 1'b0;  // since a START, every address bit was ours
    reg       reading = 1'b0;
    reg [3:0] pulses = 4'd0;  // since the START, up to 10
    reg [3:0] pulses_held = 4'd0;  // in a row with SDA pulled by the target

    always @(posedge clk) begin
        {scl_before, sda_before, sda_low_before, reset_before} <= {scl, sda, sda_low, reset};
        if (scl && scl_before && sda != sda_before) begin
            matching <= !sda;
            pulses   <= 4'd0;
        end else if (scl && !scl_before) begin
            if (pulses < 10) pulses <= pulses + 4'd1;
            if (pulses < 7 && sda != ADDRESS[6-pulses]) matching <= 1'b0;
            if (pulses == 7) reading <= sda;
        end
        if (!sda_low) pulses_held <= 4'd0;
        else if (scl && !scl_before) pulses_held <= pulses_held + 4'd1;
    end

    wire addressed = matching && pulses >= 8;

    wire [6:0] flags;
    // Faults. An acknowledge and eight zeros is the longest that SDA may be held.
    assign flags[0] = sda_low && !addressed;
    assign flags[1] = sda_low != sda_low_before && scl && !reset_before;
    assign flags[2] = pulses_held > 9;
    assign flags[3] = write && !(addressed && !reading);
    // Covers: an acknowledge, a byte of zeros read, a byte written.
    assign flags[4] = sda_low && scl && pulses == 9;
    assign flags[5] = pulses_held == 9;
    assign flags[6] = write;

    assign flag = |(flags & WATCH);

endmodule

`default_nettype wire
