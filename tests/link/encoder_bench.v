// Plays inputs.hex, one {de, ctrl, data} a clock, and prints the symbol before each clock edge.
`default_nettype none

module encoder_bench #(
    parameter CLOCKS = 1  // the lines of inputs.hex
);
    reg [10:0] inputs[0:CLOCKS-1];
    reg        clk = 1'b0;
    reg [7:0]  data;
    reg [1:0]  ctrl;
    reg        de;
    wire [9:0] symbol;

    tfpgen_tmds_encoder u_encoder (.clk(clk), .data(data), .ctrl(ctrl), .de(de), .symbol(symbol));

    integer i;
    initial begin
        $readmemh("inputs.hex", inputs);
        for (i = 0; i < CLOCKS; i = i + 1) begin
            {de, ctrl, data} = inputs[i];
            #1 $display("%h", symbol);
            clk = 1'b1;
            #1 clk = 1'b0;
        end
    end
endmodule

`default_nettype wire
