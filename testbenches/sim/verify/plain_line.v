// A line engine as a student might write it: plain Verilog, no parameter, an asynchronous reset, a
// timescale, delays, and names that are keywords in SystemVerilog. The tests plant faults in it.
`timescale 1ns / 100ps
module student (clk_i, rst_ni, cmd_valid_i, cmd_ready_o, x0_i, y0_i, x1_i, y1_i,
                pixel_valid_o, pixel_ready_i, x_o, y_o, last_o);
  input clk_i, rst_ni, cmd_valid_i, pixel_ready_i;
  input signed [15:0] x0_i, y0_i, x1_i, y1_i;
  output cmd_ready_o, pixel_valid_o, last_o;
  output reg signed [15:0] x_o, y_o;

  function [15:0] dist(input signed [15:0] a, input signed [15:0] b);
    dist = a < b ? b - a : a - b;
  endfunction

  wire [15:0] dx = dist(x0_i, x1_i), dy = dist(y0_i, y1_i);
  reg busy, steep, left, up;
  reg [15:0] major, minor, count;
  reg signed [17:0] p;
  wire backward = steep ? up : left;
  wire both = backward ? p > 0 : p >= 0;

  assign cmd_ready_o = !busy;
  assign pixel_valid_o = busy;
  assign last_o = count == 0;

  always @(posedge clk_i or negedge rst_ni)
    if (!rst_ni) busy <= #1 0;
    else if (!busy) busy <= #1 cmd_valid_i;
    else if (pixel_ready_i && last_o) busy <= #1 0;

  always @(posedge clk_i)
    if (!busy) begin
      x_o <= x0_i;
      y_o <= y0_i;
      left <= x1_i < x0_i;
      up <= y1_i < y0_i;
      steep <= dy > dx;
      major <= dy > dx ? dy : dx;
      minor <= dy > dx ? dx : dy;
      count <= dy > dx ? dy : dx;
      p <= dy > dx ? 2 * dx - dy : 2 * dy - dx;
    end else if (pixel_ready_i) begin
      if (both || !steep) x_o <= left ? x_o - 1 : x_o + 1;
      if (both || steep) y_o <= up ? y_o - 1 : y_o + 1;
      p <= p + 2 * minor - (both ? 2 * major : 0);
      count <= count - 1;
    end
endmodule
