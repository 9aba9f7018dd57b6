// A 640x480@60 controller that shows a test pattern in 4 bits a gun.
// Copy it, or change a parameter to see what the monitor says.
module vga #(
    parameter HTotal = 800,
    parameter HSyncStart = 656,
    parameter HSyncEnd = 752,
    parameter VTotal = 525,
    parameter VSyncStart = 490,
    parameter VSyncEnd = 492,
    parameter Blanked = 1  // Whether colour is forced to black outside the picture.
) (
    input clk,
    input rst,
    output reg hsync,
    output reg vsync,
    output reg [3:0] red,
    output reg [3:0] green,
    output reg [3:0] blue
);
  integer x, y;
  wire shown = (x < 640 && y < 480) || Blanked == 0;

  always @(posedge clk) begin
    if (rst) begin
      x <= 0;
      y <= 0;
    end else if (x == HTotal - 1) begin
      x <= 0;
      y <= y == VTotal - 1 ? 0 : y + 1;
    end else begin
      x <= x + 1;
    end

    // Sync and colour go through one register each, so they stay in step.
    hsync <= !(x >= HSyncStart && x < HSyncEnd);
    vsync <= !(y >= VSyncStart && y < VSyncEnd);
    red   <= shown ? x[8:5] : 0;
    green <= shown ? y[8:5] : 0;
    blue  <= shown ? (x[5] ^ y[5] ? 15 : 4) : 0;
  end
endmodule
