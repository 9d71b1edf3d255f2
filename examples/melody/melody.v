// Plays a scale on the left, over a drone on the right, and lights a bar for each note.
// tfpgen takes a sample at each audio_tick, 48000 times a second.
`default_nettype none

module melody (
    input  wire        clk,
    input  wire [9:0]  x,
    input  wire [8:0]  y,
    output reg  [11:0] rgb = 12'd0,
    input  wire        audio_tick,
    output wire [15:0] audio_left,
    output wire [15:0] audio_right
);
    // A step of 1 is 48000 / 65536 Hz. This is A major, from 440 Hz.
    function [15:0] step_of(input [2:0] degree);
        case (degree)
            3'd0: step_of = 16'd601;
            3'd1: step_of = 16'd674;
            3'd2: step_of = 16'd757;
            3'd3: step_of = 16'd802;
            3'd4: step_of = 16'd900;
            3'd5: step_of = 16'd1010;
            3'd6: step_of = 16'd1134;
            3'd7: step_of = 16'd1201;
        endcase
    endfunction

    // From -8192 to 8191, since samples are signed.
    function [15:0] triangle(input [14:0] angle);
        triangle = {2'b00, angle[13:0] ^ {14{angle[14]}}} - 16'd8192;
    endfunction

    reg  [16:0] samples = 17'd0;
    wire [2:0]  note    = samples[16:14];
    reg  [15:0] tune    = 16'h4000, drone = 16'h4000;  // phases, at a zero crossing
    always @(posedge clk) begin
        if (audio_tick) begin
            samples <= samples + 17'd1;
            tune    <= tune + step_of(note);
            drone   <= drone + (step_of(3'd0) >> 1);
        end
    end
    assign audio_left  = triangle(tune[15:1]);
    assign audio_right = triangle(drone[15:1]);

    wire [9:0] column = x - 10'd64;
    wire       in_bar = !column[9] && column[5:0] < 6'd56 && y >= {1'b0, ~column[8:6], 5'd31};
    always @(posedge clk) rgb <= !in_bar ? 12'h012 : column[8:6] == note ? 12'hF80 : 12'h246;
endmodule

`default_nettype wire
