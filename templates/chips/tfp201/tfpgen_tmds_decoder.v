// One TMDS symbol back to a byte or to two control bits (DVI 1.0, figure 3-6). One clock.
`default_nettype none

module tfpgen_tmds_decoder (
    input  wire       clk,
    input  wire [9:0] symbol,
    output reg        token = 1'b0,  // it is exactly one of the four control tokens
    output reg  [1:0] ctrl  = 2'd0,
    output reg  [7:0] data  = 8'd0
);
    wire [7:0] coded = symbol[7:0] ^ {8{symbol[9]}};

    // The first nine bits of a token repeat ctrl[0], so a vote corrects one wrong bit among them.
    wire voted = symbol[0] && symbol[1] || symbol[0] && symbol[3] || symbol[1] && symbol[3];

    always @(posedge clk) begin
        token <= symbol[8:0] == 9'h154 || symbol[8:0] == 9'h0AB;
        ctrl  <= {symbol[9] == voted, voted};
        data  <= {coded[7:1] ^ coded[6:0] ^ {7{!symbol[8]}}, coded[0]};
    end
endmodule

`default_nettype wire
