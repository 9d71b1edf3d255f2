// One slot on the I2C bus: a bit, a START or a STOP, with the timing of standard mode.
//
// A bit takes 10 ticks. SCL is low for five, rises in one or more, and is high for four. A START
// or a STOP turns SDA over five ticks after SCL is seen high, and then rests for five. SCL is high
// between slots. The inputs must hold from the slot's first tick until `done`.
`default_nettype none

module tfpgen_edid_slot (
    input  wire clk,
    input  wire tick,        // 1 us or more apart
    input  wire scl,
    input  wire sda,
    input  wire request,
    input  wire pulses,      // low to start at SCL's rise, which gives a target no clock
    input  wire level,       // of SDA at that rise
    input  wire turns,       // a START or a STOP. A START is left out if SDA is held low
    input  wire impatient,   // ends the wait for SCL
    output reg  scl_low = 1'b0,
    output reg  sda_low = 1'b0,
    output reg  done = 1'b0,
    output reg  timed_out = 1'b0,
    output reg  seen = 1'b1  // SDA, while SCL was high
);
    localparam [3:0] FALLEN = 4'd0, LAST_LOW = 4'd4, RISING = 4'd5, SAMPLE = 4'd8, TURN = 4'd10,
                     LAST = 4'd14, IDLE = 4'd15;

    reg [3:0] phase = IDLE;

    always @(posedge clk) begin
        done <= 1'b0;
        if (tick) begin
            phase <= phase + 4'd1;
            case (phase)
                IDLE: begin
                    phase   <= !request ? IDLE : pulses ? FALLEN : RISING;
                    scl_low <= request && pulses;
                end
                FALLEN:   sda_low <= !level;
                LAST_LOW: scl_low <= 1'b0;
                RISING: begin
                    timed_out <= !scl;
                    // A stretch may end just before this tick, so one more keeps to 100 kHz.
                    if (!scl || timed_out) phase <= !scl && impatient ? LAST : RISING;
                    if (!scl && impatient) sda_low <= 1'b0;
                end
                SAMPLE: begin
                    seen <= sda;
                    done <= !turns;
                    if (!turns) phase <= IDLE;
                end
                TURN:    sda_low <= level && seen;
                LAST:    done <= 1'b1;
                default: ;
            endcase
        end
    end
endmodule

`default_nettype wire
