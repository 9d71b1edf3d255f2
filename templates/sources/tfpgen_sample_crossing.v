// Brings samples from the clock that makes them to the pixel clock, one tick late. Each tick
// crosses over and fetches a sample, which is then still for the rest of the tick's period. That
// period must be at least six clocks of clk_sound.
`default_nettype none

module tfpgen_sample_crossing (
    input  wire        clk_pixel,
    input  wire        tick,
    output reg  [47:0] out = 48'd0,       // is to be read only at `tick`
    input  wire        clk_sound,
    output reg         sound_tick = 1'b0,
    input  wire [47:0] in                 // is read at `sound_tick`
);
    reg asked = 1'b0;
    always @(posedge clk_pixel) if (tick) asked <= !asked;

    wire heard;
    tfpgen_sync u_asked (.clk(clk_sound), .in(asked), .out(heard));

    reg answered = 1'b0;
    always @(posedge clk_sound) begin
        answered   <= heard;
        sound_tick <= heard != answered;
        if (sound_tick) out <= in;
    end
endmodule

`default_nettype wire
