// The TFP420's registers, and the pins that they watch. `read_data` is one clock late.
//
// RESET and STORED describe 0x3A to 0x41, lowest address in the low byte: a bit that is set in STORED
// can be written, and any other reads as it is in RESET. Status bits are added on top.
`default_nettype none

// Mapped apart: Yosys lets all the logic in a module grow as deep as the deepest, and this slow
// logic would cost the pixel clock its margin.
(* keep_hierarchy *)
module tfpgen_dvo_registers #(
    parameter [39:0] IDENTITY = 0,    // registers 0x04 down to 0x00
    parameter [63:0] RESET = 0,       // reset values of registers 0x41 down to 0x3A
    parameter [63:0] STORED = 0,      // their writable bits
    parameter DEBOUNCE_CLOCKS = 6250  // how long HTPLG must stand still; 1 or more
) (
    input  wire       clk,
    input  wire       reset,
    input  wire [7:0] pointer,
    input  wire       write,
    input  wire [7:0] write_data,
    output reg  [7:0] read_data = 8'd0,
    input  wire       rsen,  // these four are asynchronous
    input  wire       htplg,
    input  wire       int0,
    input  wire [1:0] gpio_in,
    output wire [7:0] f_control,
    output wire [7:0] sync_ctrl,
    output wire [7:0] gp_ctrl,
    output wire [3:0] deskew,
    output reg        tx_enable = 1'b1,
    output reg        alerting = 1'b0
);

    localparam [7:0] FIRST = 8'h3A, SPECIAL_F_CONTROL = 8'h8D;
    localparam F_CONTROL = 0, CLK_CTRL = 1, VIDOUT_CTRL = 2, SYNC_CTRL0 = 3;
    localparam CON_STATUS = 4, INT_STATUS = 5, INT_ENABLE = 6, GP_CTRL = 7;

    // INT0 takes as long to arrive as the reset's end does, so the last clock of the reset sees it
    // as it was just before RST rose. Our own pull on it does not count.
    wire special, rxcon, htplg_sys;
    wire [1:0] gp_in;

    tfpgen_sync #(.WIDTH(5)) u_pins (
        .clk(clk),
        .in ({!int0 && !alerting, rsen, htplg, gpio_in}),
        .out({special, rxcon, htplg_sys, gp_in}));

    wire [7:0] offset = pointer - FIRST;
    wire       mapped = offset[7:3] == 5'd0;
    wire [2:0] index = offset[2:0];

    // Synthesis drops the bits of `written` that STORED masks.
    reg  [63:0] written = RESET;
    wire [63:0] kept = (written & STORED) | (RESET & ~STORED);
    reg         enters_special = 1'b0;
    integer i;

    always @(posedge clk) begin
        enters_special <= reset && special;
        if (reset) written <= RESET;
        else if (enters_special) written[8*F_CONTROL+:8] <= SPECIAL_F_CONTROL;
        else if (write && mapped) begin
            for (i = 0; i < 8; i = i + 1) if (index == i[2:0]) written[8*i+:8] <= write_data;
        end
    end

    assign f_control = kept[8*F_CONTROL+:8];
    assign sync_ctrl = kept[8*SYNC_CTRL0+:8];
    assign gp_ctrl = kept[8*GP_CTRL+:8];
    assign deskew = kept[8*CLK_CTRL+1+:4];

    // The levels that the pins had during the reset are no events, even if they arrive after it.
    reg  [2:0] starting = 3'b111;
    wire       hpcon;

    tfpgen_debounce #(.CLOCKS(DEBOUNCE_CLOCKS)) u_debounce (
        .clk(clk), .follow(starting[1]), .in(htplg_sys), .out(hpcon));

    wire [1:0] connected = {hpcon, rxcon};
    reg  [1:0] connected_before = 2'b00;
    reg  [1:0] events = 2'b00;
    wire [1:0] cleared = write && mapped && index == INT_STATUS ? write_data[1:0] : 2'b00;

    always @(posedge clk) begin
        starting         <= reset ? 3'b111 : starting << 1;
        connected_before <= connected;
        events           <= starting[2] ? 2'b00
                                        : (events & ~cleared) | (connected ^ connected_before);
        alerting         <= !reset && (events & kept[8*INT_ENABLE+:2]) != 2'b00;
        tx_enable        <= kept[8*VIDOUT_CTRL+:4] == 4'd0;
    end

    wire [7:0] status = index == CON_STATUS ? {6'd0, connected} :
                        index == INT_STATUS ? {6'd0, events} :
                        index == GP_CTRL    ? {2'd0, gp_in, 4'd0} : 8'd0;
    wire [63:0] identity = {24'd0, IDENTITY};

    always @(posedge clk) begin
        if (mapped) read_data <= kept[8*index+:8] | status;
        else read_data <= pointer[7:3] == 5'd0 ? identity[8*pointer[2:0]+:8] : 8'd0;
    end

endmodule

`default_nettype wire
