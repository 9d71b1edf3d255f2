// The register map (TFP410 datasheet, 7.6). Only 0x00-0x0F and 0x30-0x3F hold anything; the rest
// reads 0. Each of the two pages is described by two parameters, lowest address in the low byte:
// a bit that is set in STORED_ can be written, and any other reads as it is in RESET_.
// Status bits and MDI are added on top. `read_data` is one clock late.
`default_nettype none

// Mapped apart: Yosys lets all the logic in a module grow as deep as the deepest, and this slow
// logic would cost the pixel clock its margin.
(* keep_hierarchy *)
module tfpgen_registers #(
    parameter [127:0] RESET_00 = 0,   // reset values of registers 0x0F down to 0x00
    parameter [127:0] STORED_00 = 0,  // their writable bits
    parameter [127:0] RESET_30 = 0,   // reset values of registers 0x3F down to 0x30
    parameter [127:0] STORED_30 = 0,  // their writable bits
    parameter [0:0] LOW_SWING = 0     // what VLOW reads
) (
    input  wire        clk,
    input  wire        reset,
    input  wire [ 7:0] pointer,
    input  wire        write,
    input  wire [ 7:0] write_data,
    output reg  [ 7:0] read_data = 8'd0,
    input  wire        selected,  // H_RES and V_RES stand still, so that a read cannot tear
    input  wire        rsen,
    input  wire        htplg,
    input  wire [ 7:0] cfg,
    input  wire [10:0] h_res,
    input  wire [10:0] v_res,
    output wire [ 7:0] ctl_1_mode,
    output wire [ 7:0] ctl_3_mode,
    output wire [63:0] de_registers,  // 0x32 to 0x39
    output reg         msen = 1'b1
);

    // The pages are laid end to end, so 0x30 is at index 0x10.
    localparam [255:0] RESET = {RESET_30, RESET_00};
    localparam [255:0] STORED = {STORED_30, STORED_00};
    localparam CTL_1_MODE = 'h08, CTL_2_MODE = 'h09, CTL_3_MODE = 'h0A, CFG = 'h0B;
    localparam DE_DLY = 'h12, H_RES = 'h1A, V_RES = 'h1C;

    wire       mapped = pointer[7:4] == 4'h0 || pointer[7:4] == 4'h3;
    wire [4:0] index = pointer[4:0];

    // Synthesis drops the bits of `written` that STORED masks.
    reg  [255:0] written = RESET;
    wire [255:0] kept = (written & STORED) | (RESET & ~STORED);
    integer i;

    always @(posedge clk) begin
        if (reset) written <= RESET;
        else if (write && mapped) begin
            for (i = 0; i < 32; i = i + 1) if (index == i[4:0]) written[8*i+:8] <= write_data;
        end
    end

    assign ctl_1_mode = kept[8*CTL_1_MODE+:8];
    assign ctl_3_mode = kept[8*CTL_3_MODE+:8];
    assign de_registers = kept[8*DE_DLY+:64];

    // Monitor detection. Each signal has its own history, so changing TSEL is not an event.
    wire [2:0] msel = kept[8*CTL_2_MODE+4+:3];
    wire       tsel = kept[8*CTL_2_MODE+3];
    reg        rsen_before = 1'b0;
    reg        htplg_before = 1'b0;
    reg        mdi = 1'b0;  // active low
    wire       changed = tsel ? htplg != htplg_before : rsen != rsen_before;

    always @(posedge clk) begin
        rsen_before  <= rsen;
        htplg_before <= htplg;
        if (reset || changed) mdi <= 1'b0;
        else if (write && pointer == CTL_2_MODE && write_data[0]) mdi <= 1'b1;

        case (msel)
            3'd1: msen <= mdi;
            3'd2: msen <= rsen;
            3'd3: msen <= htplg;
            default: msen <= 1'b1;
        endcase
    end

    reg [10:0] h_res_shown = 11'd0;
    reg [10:0] v_res_shown = 11'd0;
    reg [ 7:0] status;

    always @(*) begin
        case (index)
            CTL_2_MODE: status = {LOW_SWING, 4'd0, rsen, htplg, mdi};
            CFG: status = cfg;
            H_RES: status = h_res_shown[7:0];
            H_RES + 1: status = {5'd0, h_res_shown[10:8]};
            V_RES: status = v_res_shown[7:0];
            V_RES + 1: status = {5'd0, v_res_shown[10:8]};
            default: status = 8'd0;
        endcase
    end

    always @(posedge clk) begin
        if (!selected) {v_res_shown, h_res_shown} <= {v_res, h_res};
        read_data <= mapped ? kept[8*index+:8] | status : 8'd0;
    end

endmodule

`default_nettype wire
