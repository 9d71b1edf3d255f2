// Stereo samples from a host's I2S, whose three wires it samples. `clk` must be at least six times as
// fast as SCK. WS is low for the left side, and changes one bit before a slot's top bit.
//
// Of slots of 16 to 32 bits it keeps the top 24, and fills a shorter one with zeros.
`default_nettype none

module tfpgen_i2s_receiver (
    input  wire        clk,
    input  wire        sck,           // these three are asynchronous
    input  wire        ws,
    input  wire        sd,
    output reg         valid = 1'b0,
    output wire [47:0] sample         // {right, left}, while `valid`
);
    wire sck_now, ws_now, sd_now;
    tfpgen_sync #(.WIDTH(3)) u_sync (.clk(clk), .in({sck, ws, sd}), .out({sck_now, ws_now, sd_now}));

    reg        sck_before = 1'b1, rose = 1'b0, ws_seen = 1'b0, sd_seen = 1'b0;
    reg        right = 1'b0;    // the side of the next bit
    reg        filling = 1'b0;  // its slot is over
    reg        whole = 1'b0;    // the left slot was seen from its start
    reg        shift = 1'b0, next_bit = 1'b0;
    reg [4:0]  taken = 5'd0;
    reg [47:0] bits = 48'd0;

    wire has_24 = &taken[4:3];
    wire takes  = (rose || filling) && !has_24;
    wire ends   = filling && has_24;

    assign sample = {bits[23:0], bits[47:24]};

    always @(posedge clk) begin
        sck_before <= sck_now;
        {rose, ws_seen, sd_seen} <= {sck_now && !sck_before, ws_now, sd_now};
        if (rose) right <= ws_seen;
        filling <= rose && ws_seen != right || filling && !has_24;
        taken   <= ends ? 5'd0 : taken + {4'd0, takes};

        {shift, next_bit} <= {takes, sd_seen && !filling};
        if (shift) bits <= {bits[46:0], next_bit};
        if (ends && !right) whole <= 1'b1;
        valid <= ends && !right && whole;
    end
endmodule

`default_nettype wire
