// The two-region midpoint ellipse algorithm in exact integers, at one pixel a clock after set-up.
//
// Set-up finds rx^2, ry^2 and rx^2 ry by shift and add, a bit a clock; there is no multiplier. The
// walk then goes from (0, ry) to (rx, 0) at two clocks a point, which the mirror hides by making
// two or four pixels of each. Every pixel comes out exactly once. Handshakes as in bresenham_line.
module midpoint_ellipse #(
    parameter int CoordWidth = 16
) (
    input  logic                         clk_i,
    input  logic                         rst_ni,
    input  logic                         cmd_valid_i,    // an ellipse is offered
    output logic                         cmd_ready_o,    // it can be taken
    input  logic signed [CoordWidth-1:0] cx_i,           // its centre
    input  logic signed [CoordWidth-1:0] cy_i,
    input  logic        [CoordWidth-3:0] rx_i,           // its radii
    input  logic        [CoordWidth-3:0] ry_i,
    output logic                         pixel_valid_o,  // a pixel is offered
    input  logic                         pixel_ready_i,  // it can be taken
    output logic signed [  CoordWidth:0] x_o,            // the pixel, a bit wider so as not to wrap
    output logic signed [  CoordWidth:0] y_o,
    output logic                         last_o          // it ends its ellipse
);
  localparam int R = CoordWidth - 2;  // bits of a radius
  localparam int D = 3 * R + 5;  // bits of the decision value

  typedef enum logic [2:0] {
    Idle,
    Square,  // rx^2 and ry^2
    Cube,    // rx^2 ry
    Start,   // the first decision value
    Test,    // has the slope passed -1?
    Offer    // the point goes to the mirror, and the walk steps
  } state_e;

  state_e state_q;
  logic [CoordWidth-1:0] cx_q, cy_q;
  logic [R-1:0] rx_q, x_q, y_q;
  logic [R-1:0] bit_q;  // one-hot: the bit of the multiplier that set-up has reached
  logic [2*R-1:0] rx2_q, ry2_q;
  logic [3*R-1:0] gx_q, gy_q;  // half the gradient: ry^2 x and rx^2 y
  logic [D-1:0] decision_q;  // 4 p, since the textbook's p counts in quarters
  logic region2_q;  // y steps every time, where in region 1 x does

  logic [D-1:0] rx2, ry2, gx, gy;
  assign rx2 = {{(D - 2 * R) {1'b0}}, rx2_q};
  assign ry2 = {{(D - 2 * R) {1'b0}}, ry2_q};
  assign gx  = {{(D - 3 * R) {1'b0}}, gx_q};
  assign gy  = {{(D - 3 * R) {1'b0}}, gy_q};

  // A midpoint on the curve goes diagonally. A flat ellipse reaches y = 0 early, and runs along it.
  logic point_valid, point_ready, on_axis, x_steps, y_steps, at_tip;
  assign on_axis = y_q == 0;
  assign x_steps = on_axis || !region2_q || decision_q[D-1] || decision_q == 0;
  assign y_steps = !on_axis && (region2_q || !decision_q[D-1]);
  assign at_tip  = on_axis && x_q == rx_q;

  // What a step along each axis adds to 4 p. The midpoint is a whole step ahead along the axis that
  // always steps, and half a step along the other.
  logic [D-1:0] x_change, y_change;
  assign x_change = ((gx + ry2) << 3) + (region2_q ? '0 : ry2 << 2);
  assign y_change = ((rx2 - gy) << 3) + (region2_q ? rx2 << 2 : '0);

  assign cmd_ready_o = state_q == Idle;
  assign point_valid = state_q == Offer;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) state_q <= Idle;
    else begin
      case (state_q)
        Idle:   if (cmd_valid_i) state_q <= Square;
        Square: if (bit_q[0]) state_q <= Cube;
        Cube:   if (bit_q[0]) state_q <= Start;
        Start:  state_q <= Test;
        Test:   state_q <= Offer;
        default: begin
          if (point_ready && at_tip) state_q <= Idle;
          else if (point_ready && !on_axis) state_q <= Test;
        end
      endcase
    end
  end

  always_ff @(posedge clk_i) begin
    case (state_q)
      Idle: begin
        cx_q      <= cx_i;
        cy_q      <= cy_i;
        rx_q      <= rx_i;
        x_q       <= '0;
        y_q       <= ry_i;
        bit_q     <= {1'b1, {(R - 1) {1'b0}}};
        rx2_q     <= '0;
        ry2_q     <= '0;
        gx_q      <= '0;
        gy_q      <= '0;
        region2_q <= 1'b0;
      end
      Square: begin
        bit_q <= {bit_q[0], bit_q[R-1:1]};
        rx2_q <= (rx2_q << 1) + (|(rx_q & bit_q) ? {{R{1'b0}}, rx_q} : '0);
        ry2_q <= (ry2_q << 1) + (|(y_q & bit_q) ? {{R{1'b0}}, y_q} : '0);
      end
      Cube: begin
        bit_q <= {bit_q[0], bit_q[R-1:1]};
        gy_q  <= (gy_q << 1) + (|(y_q & bit_q) ? rx2[3*R-1:0] : '0);
      end
      Start: decision_q <= ((ry2 - gy) << 2) + rx2;
      Test: begin
        if (!region2_q && gx_q >= gy_q) begin
          // The midpoint moves from (x + 1, y - 1/2) to (x + 1/2, y - 1).
          region2_q  <= 1'b1;
          decision_q <= decision_q - ((gx + gy) << 2) + ((rx2 - ry2) << 1) + (rx2 - ry2);
        end
      end
      default: begin
        if (point_ready) begin
          decision_q <= decision_q + (x_steps ? x_change : '0) + (y_steps ? y_change : '0);
          if (x_steps) begin
            x_q  <= x_q + 1'b1;
            gx_q <= gx_q + ry2[3*R-1:0];
          end
          if (y_steps) begin
            y_q  <= y_q - 1'b1;
            gy_q <= gy_q - rx2[3*R-1:0];
          end
        end
      end
    endcase
  end

  quadrant_mirror #(
      .CoordWidth(CoordWidth)
  ) mirror (
      .clk_i,
      .rst_ni,
      .point_valid_i(point_valid),
      .point_ready_o(point_ready),
      .cx_i         (cx_q),
      .cy_i         (cy_q),
      .x_i          (x_q),
      .y_i          (y_q),
      .last_i       (at_tip),
      .pixel_valid_o,
      .pixel_ready_i,
      .x_o,
      .y_o,
      .last_o
  );
endmodule
