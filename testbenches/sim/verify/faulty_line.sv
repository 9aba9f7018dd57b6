// Our line engine with one fault at its ports. The file "fault" names it, so that one build serves
// for them all.
module faulty_line (
    input  logic clk_i, rst_ni, cmd_valid_i, pixel_ready_i,
    input  logic signed [15:0] x0_i, y0_i, x1_i, y1_i,
    output logic cmd_ready_o, pixel_valid_o, last_o,
    output logic signed [15:0] x_o, y_o
);
  typedef enum {
    None, Slow, Bent, OtherTies, FarOut, NoLast, Deaf, Mute, WaitsForReady, Withdraws, Slips,
    IgnoresReset, Crowded, Finishes, FatalAtStart, Spins
  } fault_e;

  fault_e fault;
  initial begin
    string name;
    int file;
    file = $fopen("fault", "r");
    void'($fscanf(file, "%s", name));
    $fclose(file);
    for (fault = None; fault.name() != name; fault = fault.next()) continue;
    if (fault == FatalAtStart) $fatal(1, "not today");
  end

  logic ready, valid, last, stalled_q, fresh_q = 1'b1;
  logic signed [15:0] x, y;
  logic [8:0] rest_q;  // clocks until the slow engine takes another line

  // Mirroring a line through the origin sends every tie the other way.
  wire [15:0] mirror = {16{fault == OtherTies}};
  wire listening = fault != Deaf && !(fault == Slow && rest_q != 0);
  wire speaking = fault != Mute && !(fault == WaitsForReady && !pixel_ready_i) &&
      !(fault == Withdraws && stalled_q);

  bresenham_line core (
      .clk_i,
      .rst_ni       (rst_ni || (fault == IgnoresReset && !fresh_q)),
      .cmd_valid_i  (cmd_valid_i && listening),
      .cmd_ready_o  (ready),
      .x0_i         (x0_i ^ mirror),
      .y0_i         (y0_i ^ mirror),
      .x1_i         (x1_i ^ mirror),
      .y1_i         (fault == Crowded && valid ? y0_i : y1_i ^ mirror),
      .pixel_valid_o(valid),
      .pixel_ready_i(pixel_ready_i && speaking),
      .x_o          (x),
      .y_o          (y),
      .last_o       (last)
  );

  assign cmd_ready_o = ready && listening;
  assign pixel_valid_o = valid && speaking;
  assign last_o = last && fault != NoLast;
  assign x_o = (x ^ mirror) + 16'(fault == Slips && stalled_q);
  assign y_o = (y ^ mirror) + 16'(fault == Bent && x == 3 && y == 1 || fault == FarOut && x >= 20000);

  always_ff @(posedge clk_i) begin
    if (rst_ni) fresh_q <= 1'b0;
    stalled_q <= rst_ni && pixel_valid_o && !pixel_ready_i;
    if (!rst_ni || (cmd_valid_i && cmd_ready_o)) rest_q <= 300;
    else if (rest_q != 0) rest_q <= rest_q - 1'b1;
    if (rst_ni && valid && x == 2) begin
      if (fault == Finishes) begin
        $display("goodbye");
        $finish;
      end
      while (fault == Spins) fresh_q <= 1'b0;
    end
  end
endmodule
