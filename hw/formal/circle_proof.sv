// The handshake rules for the circle engine.
module circle_proof #(
    parameter int W = 16
) (
    input logic clk_i, rst_ni, cmd_valid_i, pixel_ready_i,
    input logic signed [W-1:0] cx_i, cy_i,
    input logic [W-3:0] radius_i
);
  logic cmd_ready_o, pixel_valid_o, last_o, started;
  logic [7:0] waited;
  logic signed [W:0] x_o, y_o;

  midpoint_circle #(W) dut (.*);

  // Yosys joins this to the engine's own signal when it flattens the design.
  (* hierconn *) wire \dut.mirror.last_q ;

  handshake_rules #(2 * W + 2, 1) rules (
      .pixel_o({y_o, x_o}),
      .shapes_inside(3'd0 + !cmd_ready_o + (pixel_valid_o && \dut.mirror.last_q )),
      .*
  );
endmodule
