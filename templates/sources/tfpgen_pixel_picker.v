// Takes the picture of a source whose pixels last CLOCKS clocks each over to the pixel clock.
// clk_fast must be exactly CLOCKS times clk_pixel, at any steady phase.
`default_nettype none

module tfpgen_pixel_picker #(
    parameter integer CLOCKS = 4  // 2 to 8
) (
    input  wire        clk_fast,
    input  wire        running,  // in the domain of clk_fast: both clocks are steady
    input  wire [26:0] in,       // HSYNC is bit 0
    input  wire        clk_pixel,
    output reg  [26:0] out = 27'd0
);
    generate if (CLOCKS < 2 || CLOCKS > 8) begin : g_check
        CLOCKS_must_be_2_to_8 u_stop ();
    end endgenerate

    localparam integer LAST = CLOCKS - 1, MIDDLE = CLOCKS / 2;

    // HSYNC's edges tell where the pixels begin, and each is read in its middle.
    reg        hsync_was = 1'b0;
    reg [ 2:0] into_pixel = 3'd0;
    reg [26:0] pixel = 27'd0;

    always @(posedge clk_fast) begin
        hsync_was  <= in[0];
        into_pixel <= in[0] != hsync_was ? 3'd1 : into_pixel == LAST[2:0] ? 3'd0 : into_pixel + 3'd1;
        if (into_pixel == MIDDLE[2:0]) pixel <= in;
    end

    // A slot is read one to two pixel clocks after it is written, and holds its pixel for four.
    reg [4*27-1:0] slots = 0;
    reg [     2:0] beat = 3'd0;
    reg [     3:0] written = 4'b0001;
    reg [     1:0] read = 2'd0;
    wire           reading;
    integer        slot;

    always @(posedge clk_fast) begin
        beat <= !running || beat == LAST[2:0] ? 3'd0 : beat + 3'd1;
        if (beat == LAST[2:0]) written <= {written[2:0], written[3]};
        if (!running) written <= 4'b0001;
        for (slot = 0; slot < 4; slot = slot + 1)
            if (beat == LAST[2:0] && written[slot]) slots[27*slot +: 27] <= pixel;
    end

    tfpgen_sync u_reading (.clk(clk_pixel), .in(running), .out(reading));

    always @(posedge clk_pixel) begin
        read <= reading ? read + 2'd1 : 2'd0;
        case (read)
            2'd0: out <= slots[0 +: 27];
            2'd1: out <= slots[27 +: 27];
            2'd2: out <= slots[54 +: 27];
            2'd3: out <= slots[81 +: 27];
        endcase
    end
endmodule

`default_nettype wire
