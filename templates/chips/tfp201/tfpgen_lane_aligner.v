// Chooses each lane's delay, from where blanking starts and ends on it.
//
// A wrong bit can spoil a token but cannot make one of a pixel. So it can only make blanking start
// late or end early, and a skew that both ends show is real.
`default_nettype none

module tfpgen_lane_aligner (
    input  wire       clk,
    input  wire       forget,
    input  wire [2:0] tokens,          // of each lane, before its delay
    output reg        aligned = 1'b0,
    output reg  [5:0] delays  = 6'd0   // two bits a lane
);
    reg [2:0] ago1 = 3'd0, ago2 = 3'd0, ago3 = 3'd0, ago4 = 3'd0;
    reg [2:0] started = 3'd0, ended = 3'd0;

    always @(posedge clk) begin
        {ago4, ago3, ago2, ago1} <= {ago3, ago2, ago1, tokens};
        started <= ~ago4 & ago3 & ago2 & ago1 & tokens;
        ended   <= ago4 & ago3 & ago2 & ago1 & ~tokens;
    end

    wire       start_known, end_known;
    wire [5:0] at_start, at_end;
    tfpgen_skew_meter u_start (
        .clk(clk), .forget(forget), .events(started), .known(start_known), .leads(at_start)
    );
    tfpgen_skew_meter u_end (
        .clk(clk), .forget(forget), .events(ended), .known(end_known), .leads(at_end)
    );

    wire agreed = start_known && end_known && at_start == at_end;

    always @(posedge clk) begin
        aligned <= (aligned || agreed) && !forget;
        delays  <= {6{agreed}} & at_end | {6{!agreed}} & delays;  // quicker than an enable
    end
endmodule

`default_nettype wire
