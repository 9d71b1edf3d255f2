// 640x480 at 60 Hz. It must be the config's mode, and `tfpgen check` says where it is not.
`ifndef MODE_SVH
`define MODE_SVH

`define H_ACTIVE 640
`define H_FRONT  16
`define H_SYNC   96
`define H_BACK   48

`define V_ACTIVE 480
`define V_FRONT  10
`define V_SYNC   2
`define V_BACK   33

`define SYNC_LEVEL 1'b0  // during either pulse

`endif
