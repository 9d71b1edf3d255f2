// The four bits of a data island's symbol, from what DVI's decoding made of it. With bit 9 beside the
// byte, one wrong bit never turns a symbol into another.
`default_nettype none

module tfpgen_terc4_decoder (
    input  wire [7:0] data,
    input  wire       inverted,  // bit 9 of the symbol
    output reg        valid,
    output reg  [3:0] bits
);
    always @* begin
        valid = 1'b1;
        case ({inverted, data})
            9'h15B: bits = 4'h0;
            9'h15A: bits = 4'h1;
            9'h1D3: bits = 4'h2;
            9'h1D9: bits = 4'h3;
            9'h093: bits = 4'h4;
            9'h022: bits = 4'h5;
            9'h092: bits = 4'h6;
            9'h044: bits = 4'h7;
            9'h1AB: bits = 4'h8;
            9'h04B: bits = 4'h9;
            9'h0A4: bits = 4'hA;
            9'h1B5: bits = 4'hB;
            9'h16D: bits = 4'hC;
            9'h16C: bits = 4'hD;
            9'h0A5: bits = 4'hE;
            9'h1BA: bits = 4'hF;
            default: {valid, bits} = 5'd0;
        endcase
    end
endmodule

`default_nettype wire
