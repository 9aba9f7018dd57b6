// Four-way symmetry: takes a point (x, y) of the first quadrant and gives the pixels
// (cx +- x, cy +- y), one a clock. A point on an axis is its own image and is given only once.
module quadrant_mirror #(
    parameter int CoordWidth = 16
) (
    input  logic                         clk_i,
    input  logic                         rst_ni,
    input  logic                         point_valid_i,  // a point is offered
    output logic                         point_ready_o,  // it can be taken
    input  logic signed [CoordWidth-1:0] cx_i,           // the centre
    input  logic signed [CoordWidth-1:0] cy_i,
    input  logic        [CoordWidth-3:0] x_i,            // the point, from the centre
    input  logic        [CoordWidth-3:0] y_i,
    input  logic                         last_i,         // it ends its shape
    output logic                         pixel_valid_o,  // a pixel is offered
    input  logic                         pixel_ready_i,  // it can be taken
    output logic signed [  CoordWidth:0] x_o,            // the pixel, a bit wider so as not to wrap
    output logic signed [  CoordWidth:0] y_o,
    output logic                         last_o          // it ends its shape
);
  localparam int W = CoordWidth;

  logic valid_q, last_q;
  logic flip_x_q, flip_y_q;  // which image is on offer
  logic [W:0] cx_q, cy_q;
  logic [W-3:0] x_q, y_q;
  logic row_done, point_done;

  assign row_done      = flip_x_q || x_q == 0;
  assign point_done    = row_done && (flip_y_q || y_q == 0);
  assign point_ready_o = !valid_q || (pixel_ready_i && point_done);

  always_ff @(posedge clk_i) begin
    if (!rst_ni) valid_q <= 1'b0;
    else if (point_ready_o) valid_q <= point_valid_i;
  end

  always_ff @(posedge clk_i) begin
    if (point_ready_o) begin
      cx_q     <= {cx_i[W-1], cx_i};
      cy_q     <= {cy_i[W-1], cy_i};
      x_q      <= x_i;
      y_q      <= y_i;
      last_q   <= last_i;
      flip_x_q <= 1'b0;
      flip_y_q <= 1'b0;
    end else if (pixel_ready_i) begin
      flip_x_q <= !row_done;
      flip_y_q <= flip_y_q || row_done;
    end
  end

  assign pixel_valid_o = valid_q;
  assign x_o           = flip_x_q ? cx_q - {3'b000, x_q} : cx_q + {3'b000, x_q};
  assign y_o           = flip_y_q ? cy_q - {3'b000, y_q} : cy_q + {3'b000, y_q};
  assign last_o        = last_q && point_done;
endmodule
