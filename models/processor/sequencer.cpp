#include "models/processor/sequencer.h"

#include <fmt/core.h>

#include "models/processor/processor_config.h"

namespace crtsim {

bool Sequencer::execute(const Instruction& instruction) {
  const std::span<const std::uint32_t> operands = instruction.operands;
  switch (instruction.opcode) {
    case Opcode::kJump:
      jump(operands[0]);
      return true;
    case Opcode::kCall:
      call(operands[0]);
      return true;
    case Opcode::kRet:
      ret();
      return true;
    case Opcode::kRepeat:
      repeat(operands[0], operands[1]);
      return true;
    case Opcode::kEnd:
      end();
      return true;
    default:
      return false;
  }
}

void Sequencer::jump(std::uint32_t target) {
  while (in_loop() && (target < loops_.back().body || target >= loops_.back().exit)) {
    loops_.pop_back();
  }
  address_ = target;
}

void Sequencer::call(std::uint32_t target) {
  if (calls_.size() == kCallDepth) {
    throw Fault(
        fmt::format("stack overflow: calls nest more than {} deep; end each subroutine with `ret`",
                    kCallDepth));
  }
  calls_.push_back({address_, loops_.size()});
  address_ = target;
}

void Sequencer::ret() {
  if (calls_.empty()) {
    throw Fault("`ret` without a `call`; put `halt` before the first subroutine");
  }
  address_ = calls_.back().return_address;
  loops_.resize(calls_.back().outer_loops);
  calls_.pop_back();
}

void Sequencer::repeat(std::uint32_t count, std::uint32_t exit) {
  if (count == 0) {
    address_ = exit;
    return;
  }
  if (loops_.size() == kLoopDepth) {
    throw Fault(fmt::format("stack overflow: more than {} `repeat` loops are open; nest fewer",
                            kLoopDepth));
  }
  loops_.push_back({address_, exit, count});
}

void Sequencer::end() {
  if (!in_loop() || loops_.back().exit != address_) {
    throw Fault("`end` without its `repeat`; enter a loop at the top, not by `jump` or `call`");
  }
  if (--loops_.back().passes_left > 0) {
    address_ = loops_.back().body;
  } else {
    loops_.pop_back();
  }
}

}  // namespace crtsim
