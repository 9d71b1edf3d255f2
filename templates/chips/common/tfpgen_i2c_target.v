// An I2C target with a register pointer (TFP410 datasheet, 7.5.1). The first byte written sets
// the pointer; it then advances after each whole byte in either direction, wraps, and survives a
// STOP. Every written byte is acknowledged. A START or STOP in mid-byte drops that byte.
//
// It never stretches SCL, and moves SDA only just after SCL has fallen.
`default_nettype none

// Mapped apart: Yosys lets all the logic in a module grow as deep as the deepest, and this slow
// logic would cost the pixel clock its margin.
(* keep_hierarchy *)
module tfpgen_i2c_target #(
    parameter CLOCK_KHZ = 25000  // the rate of `clk`; 8000 or more for a 400 kHz bus
) (
    input  wire       clk,
    input  wire       reset,
    input  wire [6:0] address,
    input  wire       scl,               // the pins, asynchronous
    input  wire       sda,
    output reg        sda_low = 1'b0,
    output reg        selected = 1'b0,   // from our address to a STOP or to another's address
    output reg  [7:0] pointer = 8'd0,
    output reg        write = 1'b0,      // one clock: store `write_data` at `pointer`
    output wire [7:0] write_data,
    input  wire [7:0] read_data          // the byte at `pointer`; may be a few clocks late
);

    localparam [2:0] IDLE = 3'd0, ADDRESS = 3'd1, POINTER = 3'd2, WRITING = 3'd3, READING = 3'd4;
    // `slot` counts a byte's SCL pulses from 0. A START is followed by a fall that ends no bit.
    localparam [3:0] LAST_BIT = 4'd7, ACKNOWLEDGE = 4'd8, AFTER_START = 4'd15;

    wire start, stop, scl_fell, value;

    tfpgen_i2c_events #(.CLOCK_KHZ(CLOCK_KHZ)) u_events (
        .clk(clk), .scl_pin(scl), .sda_pin(sda),
        .start(start), .stop(stop), .scl_fell(scl_fell), .value(value));

    reg [2:0] state = IDLE;
    reg [3:0] slot = 4'd0;
    reg [7:0] shifter = 8'd0;  // bits enter at the bottom and leave at the top

    wire [7:0] received = {shifter[6:0], value};
    wire       ours = received[7:1] == address;
    // In a read, our own acknowledge of the address asks for the first byte.
    wire       wanted = sda_low || !value;

    assign write_data = shifter;

    always @(posedge clk) begin
        write <= 1'b0;
        if (write) pointer <= pointer + 8'd1;

        if (reset) begin
            state    <= IDLE;
            sda_low  <= 1'b0;
            selected <= 1'b0;
            pointer  <= 8'd0;
        end else if (start || stop) begin
            state   <= start ? ADDRESS : IDLE;
            slot    <= AFTER_START;
            sda_low <= 1'b0;
            if (stop) selected <= 1'b0;
        end else if (scl_fell && state != IDLE) begin
            slot    <= slot + 4'd1;
            shifter <= received;
            sda_low <= state == READING && !shifter[6];

            if (slot == LAST_BIT) begin
                case (state)
                    ADDRESS: begin
                        state    <= !ours ? IDLE : value ? READING : POINTER;
                        sda_low  <= ours;
                        selected <= ours;
                    end
                    POINTER: begin
                        state   <= WRITING;
                        sda_low <= 1'b1;
                        pointer <= received;
                    end
                    WRITING: begin
                        sda_low <= 1'b1;
                        write   <= 1'b1;
                    end
                    default: begin
                        sda_low <= 1'b0;
                        pointer <= pointer + 8'd1;
                    end
                endcase
            end

            if (slot == ACKNOWLEDGE) begin
                slot    <= 4'd0;
                shifter <= read_data;
                sda_low <= state == READING && wanted && !read_data[7];
                if (state == READING && !wanted) state <= IDLE;
            end
        end
    end

endmodule

`default_nettype wire
