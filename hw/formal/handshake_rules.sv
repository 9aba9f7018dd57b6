// The rules that every engine keeps at its ports, whatever its inputs do after a first reset.
module handshake_rules #(
    parameter int PixelBits = 1,
    parameter int MaxWait   = 1   // clocks for which an engine with work may offer no pixel
) (
    input  logic                 clk_i,
    input  logic                 rst_ni,
    input  logic                 cmd_valid_i,
    input  logic                 cmd_ready_o,
    input  logic                 pixel_valid_o,
    input  logic                 pixel_ready_i,
    input  logic [PixelBits-1:0] pixel_o,
    input  logic                 last_o,
    input  logic [          2:0] shapes_inside,  // how many, going by the engine's own state
    output logic                 started,        // the first reset has happened
    output logic [          7:0] waited          // clocks with work and no pixel, so far
);
  logic started_q = 1'b0;
  logic stalled_q;
  logic [PixelBits:0] offer_q;
  logic [2:0] owed_q;  // commands taken, less last pixels given
  logic [7:0] waited_q;

  assign started = started_q;
  assign waited  = waited_q;

  always_ff @(posedge clk_i) begin
    started_q <= 1'b1;
    offer_q   <= {last_o, pixel_o};
    stalled_q <= rst_ni && pixel_valid_o && !pixel_ready_i;
    waited_q  <= rst_ni && owed_q != 0 && !pixel_valid_o ? waited_q + 1 : 0;
    if (!rst_ni) owed_q <= 0;
    else owed_q <= owed_q + (cmd_valid_i && cmd_ready_o) - (pixel_valid_o && pixel_ready_i && last_o);
  end

  always_comb begin
    if (!started_q) assume (!rst_ni);
    else begin
      valid_is_held : assert (!stalled_q || pixel_valid_o);
      data_is_held : assert (!stalled_q || {last_o, pixel_o} == offer_q);
      no_command_is_lost_or_repeated : assert (owed_q == shapes_inside);
      no_pixel_without_a_command : assert (owed_q != 0 || !pixel_valid_o);
      an_idle_engine_is_ready : assert (owed_q != 0 || cmd_ready_o);
      valid_does_not_wait_for_ready : assert (waited_q <= MaxWait);
    end
  end
endmodule
