// The midpoint circle algorithm, at one pixel a clock.
//
// It walks one octant from (0, r) to the diagonal. Each point goes to the mirror as (x, y) and then
// as (y, x), so every pixel of the circle comes out exactly once. Handshakes as in bresenham_line.
module midpoint_circle #(
    parameter int CoordWidth = 16
) (
    input  logic                         clk_i,
    input  logic                         rst_ni,
    input  logic                         cmd_valid_i,    // a circle is offered
    output logic                         cmd_ready_o,    // it can be taken
    input  logic signed [CoordWidth-1:0] cx_i,           // its centre
    input  logic signed [CoordWidth-1:0] cy_i,
    input  logic        [CoordWidth-3:0] radius_i,       // its radius
    output logic                         pixel_valid_o,  // a pixel is offered
    input  logic                         pixel_ready_i,  // it can be taken
    output logic signed [  CoordWidth:0] x_o,            // the pixel, a bit wider so as not to wrap
    output logic signed [  CoordWidth:0] y_o,
    output logic                         last_o          // it ends its circle
);
  localparam int R = CoordWidth - 2;  // bits of a radius

  logic walking_q;
  logic swapped_q;  // (y, x) is on offer
  logic [CoordWidth-1:0] cx_q, cy_q;
  logic [R-1:0] x_q, y_q;
  logic [R+1:0] decision_q;  // the textbook's p, negative when the midpoint is inside
  logic point_ready, outside, point_done, octant_done;

  assign outside     = !decision_q[R+1];
  assign point_done  = swapped_q || x_q == y_q;
  // A diagonal step from just above the diagonal would only reach this point's own image.
  assign octant_done = x_q == y_q || (outside && x_q + 1'b1 == y_q);
  assign cmd_ready_o = !walking_q;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) walking_q <= 1'b0;
    else if (!walking_q) walking_q <= cmd_valid_i;
    else if (point_ready && point_done && octant_done) walking_q <= 1'b0;
  end

  always_ff @(posedge clk_i) begin
    if (!walking_q) begin
      cx_q       <= cx_i;
      cy_q       <= cy_i;
      x_q        <= '0;
      y_q        <= radius_i;
      decision_q <= 1 - {2'b00, radius_i};
      swapped_q  <= 1'b0;
    end else if (point_ready) begin
      swapped_q <= !point_done;
      if (point_done) begin
        x_q <= x_q + 1'b1;
        if (outside) begin
          y_q        <= y_q - 1'b1;
          decision_q <= decision_q + {1'b0, x_q, 1'b0} - {1'b0, y_q, 1'b0} + 5;
        end else begin
          decision_q <= decision_q + {1'b0, x_q, 1'b0} + 3;
        end
      end
    end
  end

  quadrant_mirror #(
      .CoordWidth(CoordWidth)
  ) mirror (
      .clk_i,
      .rst_ni,
      .point_valid_i(walking_q),
      .point_ready_o(point_ready),
      .cx_i         (cx_q),
      .cy_i         (cy_q),
      .x_i          (swapped_q ? y_q : x_q),
      .y_i          (swapped_q ? x_q : y_q),
      .last_i       (point_done && octant_done),
      .pixel_valid_o,
      .pixel_ready_i,
      .x_o,
      .y_o,
      .last_o
  );
endmodule
