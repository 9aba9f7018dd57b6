// Runs the controller for two frames, and dumps its pins.
`timescale 1ns / 1ps
module vga_tb;
  reg clk = 0, rst = 1;
  wire hsync, vsync;
  wire [3:0] red, green, blue;

  vga dut (.clk(clk), .rst(rst), .hsync(hsync), .vsync(vsync), .red(red), .green(green), .blue(blue));

  always #20 clk = !clk;

  initial begin
    $dumpfile("vga.vcd");
    $dumpvars(1, vga_tb);
    #200 rst = 0;
    #34_000_000 $finish;
  end
endmodule
