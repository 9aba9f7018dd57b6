// A line engine to finish. The handshakes work, but it goes along x and then along y, so only level
// and upright lines come out right.
//
//   crtsim verify --engine my_line.sv        shows the smallest line that it gets wrong
//   crtsim steps line 0 0 8 3                shows the working for a line
//   crtsim run LIST --engine my_line.sv      draws a picture with it
//
// The rule: both ends are drawn, in order from the first. x is the major axis if |dx| >= |dy|.
// p starts at 2 minor - major. The major axis steps every time. The minor axis steps when p >= 0 if
// the major coordinate increases, and when p > 0 if it decreases; p then changes by
// 2 (minor - major), and otherwise by 2 minor.
//
// A transfer happens on a rising edge with valid and ready both high. Valid must not wait for
// ready, and once high it stays high, with its data unchanged, until the transfer.
module my_line #(
    parameter int CoordWidth = 16
) (
    input  logic                         clk_i,
    input  logic                         rst_ni,         // active low, for two clocks or more
    input  logic                         cmd_valid_i,    // a line is offered
    output logic                         cmd_ready_o,    // it can be taken
    input  logic signed [CoordWidth-1:0] x0_i,           // its first point
    input  logic signed [CoordWidth-1:0] y0_i,
    input  logic signed [CoordWidth-1:0] x1_i,           // its last point
    input  logic signed [CoordWidth-1:0] y1_i,
    output logic                         pixel_valid_o,  // a pixel is offered
    input  logic                         pixel_ready_i,  // it can be taken
    output logic signed [CoordWidth-1:0] x_o,            // the pixel
    output logic signed [CoordWidth-1:0] y_o,
    output logic                         last_o          // it ends its line
);
  logic drawing_q;
  logic signed [CoordWidth-1:0] x_end_q, y_end_q;
  // Your registers go here. How many bits does a difference of two coordinates need? And p?

  assign cmd_ready_o   = !drawing_q;
  assign pixel_valid_o = drawing_q;
  assign last_o        = x_o == x_end_q && y_o == y_end_q;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      drawing_q <= 1'b0;
    end else if (cmd_valid_i && cmd_ready_o) begin
      drawing_q <= 1'b1;
      x_o       <= x0_i;
      y_o       <= y0_i;
      x_end_q   <= x1_i;
      y_end_q   <= y1_i;
      // Your set-up goes here: the directions, the major axis and the first p.
    end else if (pixel_valid_o && pixel_ready_i) begin
      if (last_o) drawing_q <= 1'b0;
      // Your step goes here, in place of this one.
      if (x_o != x_end_q) x_o <= x_o < x_end_q ? x_o + 1'b1 : x_o - 1'b1;
      else y_o <= y_o < y_end_q ? y_o + 1'b1 : y_o - 1'b1;
    end
  end
endmodule
