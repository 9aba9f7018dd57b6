// A four-state bench for Icarus. Registers start unknown and so does a command that is not valid;
// no output that has a meaning may be unknown. It runs random stalls and resets, and then measures
// pixels a clock with commands back to back. Coordinates and radii are from 0 to Size - 1.
module traffic #(
    parameter int Engine = 0,
    parameter int Size   = 16
);
  localparam int W = 16;
  localparam int Clocks = 20000;  // in each half

  logic clk_i = 0, rst_ni = 0, cmd_valid_i = 0, pixel_ready_i = 0;
  logic [4*W-1:0] cmd_i;
  wire cmd_ready_o, pixel_valid_o;
  wire [2*W+2:0] pixel_o;

  any_engine #(Engine, W) dut (.*);

  int cycle = 0, pixels = 0;
  wire stalling = cycle < Clocks - 1000;

  function automatic logic [W-1:0] coordinate(input int size);
    coordinate = $urandom % size;
  endfunction

  always #1 clk_i = !clk_i;

  always @(posedge clk_i) begin
    if (rst_ni) begin
      if (^{cmd_ready_o, pixel_valid_o} === 1'bx) $fatal(1, "unknown handshake at %0d", cycle);
      if (pixel_valid_o && ^pixel_o === 1'bx) $fatal(1, "unknown pixel at %0d", cycle);
    end

    cycle <= cycle + 1;
    rst_ni <= !stalling || (cycle + 1) % 997 >= 2;
    pixel_ready_i <= !stalling || $urandom % 4 != 0;
    if (!rst_ni || !cmd_valid_i || cmd_ready_o) begin
      if (rst_ni && (!stalling || $urandom % (2 * Size) == 0)) begin
        cmd_valid_i <= 1;
        cmd_i <= {coordinate(Size), coordinate(Size), coordinate(Size), coordinate(Size)};
      end else begin
        cmd_valid_i <= 0;
        cmd_i <= 'x;
      end
    end

    if (cycle >= Clocks && pixel_valid_o) pixels <= pixels + 1;
    if (cycle == 2 * Clocks) begin
      if (pixels == 0) $fatal(1, "no pixels");
      $display("%.3f", 1.0 * pixels / Clocks);
      $finish;
    end
  end
endmodule
