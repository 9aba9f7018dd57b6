// An engine with a register on every port, so that the clock rate covers the paths through its
// ports and none through the chip's pads. It is for measuring: the registers break the handshakes.
module registered_ports #(
    parameter int Engine = 0
) (
    input  logic        clk_i,
    input  logic        rst_ni,
    input  logic        cmd_valid_i,
    output logic        cmd_ready_o,
    input  logic [63:0] cmd_i,
    output logic        pixel_valid_o,
    input  logic        pixel_ready_i,
    output logic [34:0] pixel_o
);
  logic rst_nq, cmd_valid_q, cmd_ready, pixel_valid, pixel_ready_q;
  logic [63:0] cmd_q;
  logic [34:0] pixel;

  always_ff @(posedge clk_i) begin
    rst_nq        <= rst_ni;
    cmd_valid_q   <= cmd_valid_i;
    cmd_ready_o   <= cmd_ready;
    cmd_q         <= cmd_i;
    pixel_valid_o <= pixel_valid;
    pixel_ready_q <= pixel_ready_i;
    pixel_o       <= pixel;
  end

  any_engine #(Engine, 16) dut (
      .clk_i,
      .rst_ni       (rst_nq),
      .cmd_valid_i  (cmd_valid_q),
      .cmd_ready_o  (cmd_ready),
      .cmd_i        (cmd_q),
      .pixel_valid_o(pixel_valid),
      .pixel_ready_i(pixel_ready_q),
      .pixel_o      (pixel)
  );
endmodule
