#include "models/processor/display_processor.h"

#include <fmt/core.h>

#include <utility>

#include "models/video/video_registers.h"

namespace crtsim {

DisplayProcessor::DisplayProcessor(const sc_core::sc_module_name& name,
                                   const ProcessorConfig& config,
                                   std::vector<std::uint32_t> program,
                                   std::unique_ptr<Engine> line_engine)
    : sc_module(name),
      config_(config),
      to_pixel_(config.clock, config.pixel_clock),
      from_pixel_(config.pixel_clock, config.clock),
      program_(std::move(program)),
      clock_([this] { suspend(); }),
      unit_(clock_, config.surface.buffer(config.buffers - 1), config.depths(),
            std::move(line_engine)),
      painter_(unit_, config) {
  SC_THREAD(run);
  sensitive << resume_;
  dont_initialize();
  set_stack_size(1 << 20);
}

void DisplayProcessor::advance_to(Cycles end) {
  if (halted_ || fault_ || !clock_.move_horizon(end)) return;
  memory->set_horizon(end);
  resume_.notify();
}

void DisplayProcessor::power_off() {
  powered_ = false;
  resume_.notify(sc_core::SC_ZERO_TIME);
}

void DisplayProcessor::suspend() {
  wait();
  if (!powered_) throw PoweredOff{};
}

void DisplayProcessor::run() {
  try {
    while (powered_ && !halted_) step();
  } catch (const std::runtime_error& fault) {
    fault_ = {address_, fault.what()};
  } catch (const PoweredOff&) {
    return;
  }
}

void DisplayProcessor::step() {
  address_ = sequencer_.address();
  cost_ = &profile_[address_];
  unit_.charge_to(*cost_);

  // Running off the end of the list is a halt.
  const Decoded decoded = address_ == program_.size() ? Decoded{} : decode(program_, address_);
  if (!decoded.fault.empty()) {
    unit_.finish_writes();
    throw Fault(decoded.fault);
  }
  const Instruction& instruction = decoded.instruction;
  opcode_ = instruction.opcode;
  unit_.spend(instruction.size());
  sequencer_.advance(instruction.size());
  ++cost_->instructions;

  if (!control_flow(instruction) && !control_video(instruction)) painter_.execute(instruction);
}

bool DisplayProcessor::control_flow(const Instruction& instruction) {
  if (instruction.opcode == Opcode::kHalt) {
    unit_.finish_writes();
    halted_ = true;
    return true;
  }
  if (!sequencer_.execute(instruction)) return false;
  unit_.spend(1);
  return true;
}

bool DisplayProcessor::control_video(const Instruction& instruction) {
  const std::span<const std::uint32_t> operands = instruction.operands;
  switch (instruction.opcode) {
    case Opcode::kWaitVblank:
      unit_.finish_lines();
      wait_until(beam->scan().next_vblank(to_pixel_.next(clock_.now())));
      return true;
    case Opcode::kWaitLine:
      wait_for_line(instruction.integer(0));
      return true;
    case Opcode::kSwap:
      swap();
      return true;
    case Opcode::kPalette:
      write_register(lookup_table, operands[0], operands[1]);
      painter_.execute(instruction);
      return true;
    case Opcode::kScroll:
      write_register(video_registers, kStartPixel, operands[0]);
      break;
    case Opcode::kCursor:
      write_register(video_registers, kCursorPosition, operands[0]);
      write_register(video_registers, kCursorEnable, 1);
      break;
    case Opcode::kCursorOff:
      write_register(video_registers, kCursorEnable, 0);
      break;
    case Opcode::kCursorShape:
      write_register(video_registers, kCursorValue, painter_.color());
      for (std::uint32_t row = 0; row < kCursorSize; ++row) {
        unit_.spend(1);
        write_register(video_registers, kCursorRow0 + row,
                       row < operands.size() ? operands[row] : 0);
      }
      break;
    default:
      return false;
  }
  unit_.spend(1);
  return true;
}

/// Returns the pixel clock in which the write arrives.
Cycles DisplayProcessor::write_register(RegisterInitiator& block, std::uint32_t number,
                                        std::uint32_t value) {
  unit_.finish_lines();
  const Cycles arrival = to_pixel_.seen(clock_.now() + 1);
  block.write(number, value, config_.pixel_clock.time_of(arrival));
  return arrival;
}

void DisplayProcessor::wait_for_line(int y) {
  const VideoMode& mode = beam->scan().mode();
  if (y < 0 || y >= mode.height()) {
    throw Fault(fmt::format("the beam never reaches line {}; this mode has lines 0 to {}", y,
                            mode.height() - 1));
  }
  unit_.finish_lines();
  wait_until(beam->scan().next_line(y * mode.line_repeat, to_pixel_.next(clock_.now())));
}

void DisplayProcessor::wait_until(Cycles pixel_clock) {
  unit_.finish_writes();
  waiting_ = true;
  clock_.sleep_until(from_pixel_.seen(pixel_clock), *cost_);
  waiting_ = false;
}

void DisplayProcessor::swap() {
  unit_.finish_writes();
  const int hidden = shown_buffer_;
  shown_buffer_ = (shown_buffer_ + 1) % config_.buffers;
  const Cycles arrival =
      write_register(video_registers, kShownBuffer, static_cast<std::uint32_t>(shown_buffer_));
  wait_until(beam->scan().next_vblank(arrival));
  unit_.set_surface(config_.surface.buffer(hidden));
}

Probes DisplayProcessor::probes() const {
  return {
      {"address", 32, [this] { return address_; }},
      {"opcode", 8, [this] { return static_cast<std::uint64_t>(opcode_); }},
      {"call_depth", 7, [this] { return sequencer_.call_depth(); }},
      {"color", config_.surface.bpp, [this] { return painter_.color(); }},
      {"waiting", 1, [this] { return waiting_; }},
      {"halted", 1, [this] { return halted_; }},
  };
}

}  // namespace crtsim
