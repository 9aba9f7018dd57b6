// Compares an engine with a changed copy. differ_o rises if, after a first reset, any sequence of
// inputs makes them differ in a handshake or in a valid pixel.
module same_ports #(
    parameter int W = 6
) (
    input  logic           clk_i,
    input  logic           rst_ni,
    input  logic           cmd_valid_i,
    input  logic [4*W-1:0] cmd_i,
    input  logic           pixel_ready_i,
    output logic           differ_o
);
  logic started_q = 1'b0;
  logic [1:0] ready, valid;
  logic [2*W+2:0] pixel, changed_pixel;

  always_ff @(posedge clk_i) if (!rst_ni) started_q <= 1'b1;

  original a (.cmd_ready_o(ready[0]), .pixel_valid_o(valid[0]), .pixel_o(pixel), .*);
  changed b (.cmd_ready_o(ready[1]), .pixel_valid_o(valid[1]), .pixel_o(changed_pixel), .*);

  assign differ_o = started_q && (^ready || ^valid || (valid[0] && pixel != changed_pixel));
endmodule
