// A host and an I2C controller around dvi_core, for Icarus. A test's own steps are in script.vh
// and use the tasks below; what they see is printed as words. LATENCY and CLK_SYS_NS are macros.
`timescale 1ns / 1ps

module core_bench;
    reg clk_sys = 0, clk_sys_runs = 1;
    reg idck = 0, idck_runs = 1;
    initial forever #(`CLK_SYS_NS / 2.0) clk_sys = clk_sys_runs && !clk_sys;
    initial forever #20 idck = idck_runs && !idck;

    reg isel = 1, scl = 1, controller_sda = 1, edge_htplg = 1, pd_n = 1, dken = 0, rsen = 1;
    reg [3:1] ctl_a_dk = 0;
    reg [23:0] data = 0;
    reg de = 0, hsync = 0, vsync = 0;

    wire [9:0] tmds0, tmds1, tmds2;
    wire [2:0] deskew;
    wire tx_enable, sda_low, msen;
    wire sda = controller_sda && !sda_low;

    // A stand-in for the cipher: its masks are 010101, 020202, and so on.
    reg hdcp_encrypt = 0;
    reg [23:0] hdcp_mask = 24'h010101;
    wire hdcp_pixel, hdcp_line_end, hdcp_frame_start;
    integer lines_ended = 0, frames_started = 0;

    always @(posedge idck) begin
        if (hdcp_pixel) hdcp_mask <= hdcp_mask + 24'h010101;
        if (hdcp_line_end) lines_ended <= lines_ended + 1;
        if (hdcp_frame_start) frames_started <= frames_started + 1;
    end

    dvi_core core (
`ifdef HDCP_STUB
        .hdcp_encrypt(hdcp_encrypt), .hdcp_mask(hdcp_mask), .hdcp_pixel(hdcp_pixel),
        .hdcp_line_end(hdcp_line_end), .hdcp_frame_start(hdcp_frame_start),
`endif
        .clk_sys(clk_sys), .isel(isel), .idck(idck), .data(data), .de(de), .hsync(hsync),
        .vsync(vsync), .bsel_scl(scl), .dsel_sda(sda), .edge_htplg(edge_htplg), .pd_n(pd_n),
        .dken(dken), .ctl_a_dk(ctl_a_dk), .rsen(rsen), .tmds0(tmds0), .tmds1(tmds1), .tmds2(tmds2),
        .tx_enable(tx_enable), .sda_low(sda_low), .msen(msen), .deskew(deskew));

    always @(posedge idck or posedge clk_sys) begin
        if (^{tmds0, tmds1, tmds2, tx_enable, sda_low, msen, deskew} === 1'bx) $fatal(1, "an X");
    end

    // Video. The wires hold a pixel only around its own edge, and its complement around the other.

    reg wide = 1, rising = 1;

    task pixel(input de_level, input hsync_level, input vsync_level, input [23:0] rgb);
        begin
            if (rising) @(negedge idck);
            else @(posedge idck);
            #10 {de, hsync, vsync, shown} = {de_level, hsync_level, vsync_level, show};
            data = wide ? rgb : {12'h5A5, rgb[11:0]};
            #20 {de, hsync, vsync} = ~{de, hsync, vsync};
            data = wide ? ~rgb : {12'hA5A, rgb[23:12]};
        end
    endtask

    task active(input [23:0] rgb);
        pixel(1, 0, 0, rgb);
    endtask

    task blank(input hsync_level, input vsync_level);
        pixel(0, hsync_level, vsync_level, 24'h123456);
    endtask

    // Blanking, unseen, until the pipeline is empty.
    task flush;
        begin
            show = NOTHING;
            repeat (48) blank(0, 0);
        end
    endtask

    // Syncs alone. HSYNC is active for 2 pixels; VSYNC for a line, from pixel `vsync_at` of line 0.
    reg hsync_positive = 0, vsync_positive = 0;
    integer vsync_at = 0;

    task frame(input integer width, input integer height);
        integer n;
        for (n = 0; n < width * height; n = n + 1) begin
            blank((n % width < 2) == hsync_positive,
                  (n >= vsync_at && n < vsync_at + width) == vsync_positive);
        end
    endtask

    // `show` says what to print for the pixels that are sent from now on, LATENCY clocks later.
    localparam NOTHING = 0, LANES = 1, BLUE = 2, RED = 3, DE_MAP = 4;
    reg [2:0] show = NOTHING, shown = NOTHING;
    reg [3*`LATENCY+2:0] in_flight = 0;
    wire is_control = tmds0 == 10'h354 || tmds0 == 10'h0AB || tmds0 == 10'h154 || tmds0 == 10'h2AB;

    initial forever @(posedge idck) begin
        in_flight = {in_flight[3*`LATENCY-1:0], shown};
        #1 case (in_flight[3*`LATENCY+:3])
            LANES: $write("%h,%h,%h ", tmds2, tmds1, tmds0);
            BLUE: $write("%h ", tmds0);
            RED: $write("%h ", tmds2);
            DE_MAP: $write("%s", is_control ? "." : "#");
            default: ;
        endcase
    end

    // I2C, by default at the shortest times of 400 kHz and with no hold time.

    reg [6:0] address = 7'h38;
    integer low_ns = 1300, high_ns = 600;
    integer sda_early_ns = 0;  // SDA moves this long before SCL is seen to fall
    reg spikes = 0;
    reg seen;

    // Spends `ns`, with a 50 ns spike on each line if they are on.
    task spend(input integer ns);
        if (!spikes) #ns;
        else begin
            #(ns / 2 - 75) scl = !scl;
            #50 scl = !scl;
            #50 controller_sda = !controller_sda;
            #50 controller_sda = !controller_sda;
            #(ns - ns / 2 - 75);
        end
    endtask

    // From SCL high to SCL high.
    task clock_bit(input level);
        begin
            controller_sda = level;
            #sda_early_ns scl = 0;
            spend(low_ns);
            scl = 1;
            seen = sda;
            spend(high_ns);
        end
    endtask

    task start;
        begin
            clock_bit(1);
            controller_sda = 0;
            #high_ns;
        end
    endtask

    task stop;
        begin
            clock_bit(0);
            controller_sda = 1;
            #low_ns;
        end
    endtask

    task send(input [7:0] value);
        integer n;
        begin
            for (n = 7; n >= 0; n = n - 1) clock_bit(value[n]);
            clock_bit(1);
            if (seen) $write("nack ");
        end
    endtask

    task receive(input more);
        reg [7:0] value;
        begin
            repeat (8) begin
                clock_bit(1);
                value = {value[6:0], seen};
            end
            clock_bit(!more);
            $write("%h ", value);
        end
    endtask

    task point_at(input [7:0] register);
        begin
            start;
            send({address, 1'b0});
            send(register);
        end
    endtask

    task write(input [7:0] register, input [7:0] value);
        begin
            point_at(register);
            send(value);
            stop;
        end
    endtask

    task read_on(input integer count);
        begin
            start;
            send({address, 1'b1});
            repeat (count - 1) receive(1);
            receive(0);
            stop;
        end
    endtask

    task read(input [7:0] register, input integer count);
        begin
            point_at(register);
            read_on(count);
        end
    endtask

    task pulse_isel;
        begin
            isel = 0;
            #3 isel = 1;
            #1000;
        end
    endtask

    // Prints an output once it has had time to follow the inputs.
    task tell(input integer which);
        #1000 $write("%0d ", which == DESKEW ? deskew : {2'b00, which == MSEN ? msen : which == TX_ENABLE && tx_enable});
    endtask
    localparam TX_ENABLE = 0, MSEN = 1, DESKEW = 2;

    initial begin
        #1003;
        `include "script.vh"
        $finish;
    end
endmodule
