// Reads one of an EDID's first four blocks, as the only master on the bus.
//
// A monitor that was left in mid-transfer may hold SDA low, and is clocked until it lets go. But
// eight clocks after the offset would write a byte to its EEPROM. So while it may be listening, it
// gets four at most, and then none until SDA is free.
`default_nettype none

module tfpgen_edid_transfer (
    input  wire       clk,
    input  wire       tick,             // 1 us or more apart, and 4 clocks or more
    input  wire       scl,
    input  wire       sda,
    output wire       scl_low,
    output wire       sda_low,
    input  wire       start,
    input  wire [1:0] block,            // holds from `start` until `finished`
    output wire       progress,         // a slot has ended
    input  wire       impatient,        // there has been no progress for too long
    output reg  [6:0] index = 7'd0,     // this and `data` settle a tick or more before `valid`
    output reg  [7:0] data = 8'd0,
    output reg        valid = 1'b0,
    output reg        finished = 1'b0,
    output reg        complete = 1'b0   // with `finished`: all 128 bytes came
);
    localparam [3:0] SEGMENT_START = 4'd0, SEGMENT_ADDRESS = 4'd1, SEGMENT = 4'd2,
                     OFFSET_START  = 4'd3, OFFSET_ADDRESS  = 4'd4, OFFSET  = 4'd5,
                     READ_START    = 4'd6, READ_ADDRESS    = 4'd7, READ    = 4'd8,
                     STOP = 4'd9, IDLE = 4'd10;

    reg [3:0] step      = IDLE;
    reg [3:0] count     = 4'd0;  // the bit of a byte; 8 is its acknowledge
    reg [3:0] nudges    = 4'd0;  // clocks given to free SDA
    reg       listening = 1'b0;  // the last address was not seen to be a read's
    reg       pulses    = 1'b0;

    reg [7:0] sent;
    always @* begin
        case (step)
            SEGMENT_ADDRESS: sent = 8'h60;
            SEGMENT:         sent = 8'h01;
            OFFSET_ADDRESS:  sent = 8'hA0;
            OFFSET:          sent = {block[0], 7'd0};
            READ_ADDRESS:    sent = 8'hA1;
            STOP:            sent = 8'h00;
            default:         sent = 8'hFF;
        endcase
    end

    // Decoded in registers, since a slot is long.
    reg is_start = 1'b0, is_stop = 1'b0, is_read = 1'b0, is_last = 1'b0, is_spent = 1'b0;
    reg level = 1'b1;
    always @(posedge clk) begin
        is_start <= step == SEGMENT_START || step == OFFSET_START || step == READ_START;
        is_stop  <= step == STOP;
        is_read  <= step == READ;
        is_last  <= &index;
        is_spent <= listening ? nudges[2] : &nudges;
        level    <= count[3] ? !is_read || is_last : sent[~count[2:0]];
    end

    wire timed_out, seen;
    tfpgen_edid_slot u_slot (
        .clk(clk), .tick(tick), .scl(scl), .sda(sda), .request(step != IDLE), .pulses(pulses),
        .level(level), .turns(is_start || is_stop), .impatient(impatient), .scl_low(scl_low),
        .sda_low(sda_low), .done(progress), .timed_out(timed_out), .seen(seen)
    );

    // A 1 that arrives as 0 could turn the read's address into a write's.
    wire is_held = level && !seen && (is_start ? is_spent : !is_read && !count[3]);
    wire ends    = timed_out || is_stop || is_held;

    always @(posedge clk) begin
        valid    <= progress && is_read && count[3];
        finished <= progress && ends;
        if (valid) index <= index + 7'd1;
        if (valid && is_last) complete <= 1'b1;

        if (start) begin
            step     <= block[1] ? SEGMENT_START : OFFSET_START;
            count    <= 4'd0;
            index    <= 7'd0;
            pulses   <= 1'b0;
            complete <= 1'b0;
            if (!listening) nudges <= 4'd0;
        end else if (progress) begin
            pulses <= 1'b1;
            if (ends) begin
                step <= IDLE;
            end else if (is_start) begin
                nudges <= seen ? 4'd0 : nudges + 4'd1;
                if (seen) step <= step + 4'd1;
                if (seen) listening <= 1'b1;
            end else if (!count[3]) begin
                count <= count + 4'd1;
                data  <= {data[6:0], seen};
                if (step == READ_ADDRESS && &count[2:0]) listening <= 1'b0;
            end else begin
                count <= 4'd0;
                if (is_read ? is_last : seen) step <= STOP;
                else if (!is_read) step <= step + 4'd1;
            end
        end
    end
endmodule

`default_nettype wire
