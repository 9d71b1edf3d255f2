// Eight data bits, no parity and one stop bit.
`default_nettype none

module uart_receiver #(
    parameter [7:0] CLOCKS_A_BIT = 26  // 115200 baud from 3 MHz
) (
    input  wire       clk,
    input  wire       rx,
    output reg  [7:0] data  = 8'd0,
    output reg        valid = 1'b0  // for one clock
);
    reg [1:0] level = 2'b11;  // rx is asynchronous
    reg [7:0] until_sample = 8'd0;
    reg [3:0] bits_left = 4'd0;

    always @(posedge clk) begin
        level        <= {level[0], rx};
        valid        <= 1'b0;
        until_sample <= until_sample - 8'd1;
        if (bits_left == 4'd0) begin
            until_sample <= CLOCKS_A_BIT + CLOCKS_A_BIT / 8'd2 - 8'd1;
            if (!level[1]) bits_left <= 4'd9;
        end else if (until_sample == 8'd0) begin
            until_sample <= CLOCKS_A_BIT - 8'd1;
            bits_left    <= bits_left - 4'd1;
            if (bits_left == 4'd1) valid <= level[1];
            else data <= {level[1], data[7:1]};
        end
    end
endmodule

`default_nettype wire
