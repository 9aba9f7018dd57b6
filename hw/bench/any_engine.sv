// One of the three engines behind one set of ports, so that the proofs, the Icarus bench and the
// synthesis wrapper are each written once. A command is four coordinates, the first at the bottom;
// a pixel is {last, y, x}, with one spare bit in each coordinate.
module any_engine #(
    parameter int Engine = 0,  // 0 line, 1 circle, 2 ellipse
    parameter int CoordWidth = 16
) (
    input  logic                    clk_i,
    input  logic                    rst_ni,
    input  logic                    cmd_valid_i,
    output logic                    cmd_ready_o,
    input  logic [4*CoordWidth-1:0] cmd_i,
    output logic                    pixel_valid_o,
    input  logic                    pixel_ready_i,
    output logic [2*CoordWidth+2:0] pixel_o
);
  localparam int W = CoordWidth;

  logic [W:0] x, y;
  logic last_o;
  assign pixel_o = {last_o, y, x};

  if (Engine == 0) begin : g_line
    assign x[W] = 1'b0;
    assign y[W] = 1'b0;
    bresenham_line #(W) engine (
        .x0_i(cmd_i[0+:W]),
        .y0_i(cmd_i[W+:W]),
        .x1_i(cmd_i[2*W+:W]),
        .y1_i(cmd_i[3*W+:W]),
        .x_o (x[W-1:0]),
        .y_o (y[W-1:0]),
        .*
    );
  end else if (Engine == 1) begin : g_circle
    midpoint_circle #(W) engine (
        .cx_i    (cmd_i[0+:W]),
        .cy_i    (cmd_i[W+:W]),
        .radius_i(cmd_i[2*W+:W-2]),
        .x_o     (x),
        .y_o     (y),
        .*
    );
  end else begin : g_ellipse
    midpoint_ellipse #(W) engine (
        .cx_i(cmd_i[0+:W]),
        .cy_i(cmd_i[W+:W]),
        .rx_i(cmd_i[2*W+:W-2]),
        .ry_i(cmd_i[3*W+:W-2]),
        .x_o (x),
        .y_o (y),
        .*
    );
  end
endmodule
